import * as z from 'zod';
import {
  BAR_COMMANDS,
  type BarMessage,
  type ChromeAction,
  type ChromeView,
  type WayOut,
} from '../../../common/built-in-pages.ts';
import type { Size } from '../../../common/geometry.ts';
import { focusWindow } from '../../core/scene/changes.ts';
import { chromeAreaOf, hasBars, measureBars, NO_BARS, unitOf } from '../../core/scene/chrome.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { findWidget } from '../../core/scene/scene.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { BuiltInPage } from '../../platform/electron/built-in-page.ts';
import { openAddress, runCommand, waysOut, type BrowserUi } from './commands.ts';
import type { LoadStatus } from './load-status.ts';

const MESSAGE_MS = 5000;

const ACTION: z.ZodType<ChromeAction> = z.discriminatedUnion('is', [
  z.object({ is: z.literal('command'), command: z.enum(BAR_COMMANDS) }),
  z.object({ is: z.literal('open'), address: z.string() }),
  z.object({ is: z.literal('attend') }),
  z.object({
    is: z.literal('reply'),
    serial: z.int(),
    accepted: z.boolean(),
    text: z.string(),
    password: z.string(),
    mute: z.boolean(),
  }),
]);

/** The built-in page that lies over a widget, with its bars, its dialog and its error page. */
export class Chrome {
  readonly page: BuiltInPage<ChromeView, ChromeAction>;

  private chosen: WayOut = 'retry';
  private message?: { is: BarMessage; timer: NodeJS.Timeout };

  constructor(
    private readonly ui: BrowserUi,
    private widget: Widget,
    private status: LoadStatus,
    size: Size,
  ) {
    const { id } = widget;
    this.page = new BuiltInPage(
      ui.windows,
      'chrome',
      size,
      ACTION,
      (action) => void this.act(action),
    );

    this.page.window.shellWindow.on('pressed', () => {
      const sceneWidget = findWidget(ui.store.scene, id);
      if (!sceneWidget) return;
      const barsHaveKeys = sceneWidget.hasDialog ? sceneWidget.barsHaveKeys : hasBars(sceneWidget);
      void ui.store.change((scene) => focusWindow(updateWidget(scene, id, { barsHaveKeys }), id));
    });
  }

  /** Gives the chrome the page that is on top of its widget now. */
  moveTo(widget: Widget, status: LoadStatus): void {
    this.widget = widget;
    this.status = status;
  }

  /** Moves the highlight along the error page's buttons. */
  choose(step: -1 | 1): void {
    const ways = waysOut(this.ui, this.widget);
    this.chosen = ways[ways.indexOf(this.chosen) + step] ?? this.chosen;
    this.draw();
  }

  pressChosen(): Promise<void> {
    return this.act({ is: 'command', command: this.chosen });
  }

  draw(): void {
    const { store, dialogs } = this.ui;
    const { screen } = store.scene;
    const sceneWidget = findWidget(store.scene, this.widget.id);
    if (!sceneWidget || this.widget.window.contents.isDestroyed()) return;
    const { bars = NO_BARS, zoom = 1 } = sceneWidget;
    const ways = sceneWidget.error ? waysOut(this.ui, this.widget) : [];
    if (!ways.includes(this.chosen)) this.chosen = 'retry';
    this.page.show({
      unit: unitOf(screen),
      height: chromeAreaOf(sceneWidget, screen).height,
      bars: {
        ...bars,
        ...measureBars(sceneWidget, screen),
        ...this.status.of(sceneWidget),
        zoom,
        message: this.message?.is,
      },
      dialog: dialogs.shownIn(sceneWidget.id),
      error: sceneWidget.error && { ...sceneWidget.error, ways, chosen: this.chosen },
      keptPicture: sceneWidget.keptPicture,
    });
  }

  destroy(): void {
    clearTimeout(this.message?.timer);
    this.page.destroy();
  }

  private async act(action: ChromeAction): Promise<void> {
    const { ui, widget } = this;
    if (action.is === 'attend') ui.dialogs.attend(widget.id);
    else if (action.is === 'reply') ui.dialogs.reply(widget.id, action.serial, action);
    else if (action.is === 'open') this.showMessage(openAddress(ui, widget, action.address));
    else this.showMessage(await runCommand(ui, widget, action.command));
  }

  private showMessage(message: BarMessage | undefined): void {
    clearTimeout(this.message?.timer);
    this.message = message && {
      is: message,
      timer: setTimeout(() => this.showMessage(undefined), MESSAGE_MS),
    };
    this.draw();
  }
}
