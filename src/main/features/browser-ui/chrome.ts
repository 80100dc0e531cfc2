import * as z from 'zod';
import type { Size } from '../../../common/geometry.ts';
import {
  BAR_COMMANDS,
  type Notice,
  type PanelAction,
  type PanelView,
  type WayOut,
} from '../../../common/own-pages.ts';
import { hasBars, measureBars, NO_BARS, panelAreaOf, unitOf } from '../../core/scene/bars.ts';
import { focusWindow } from '../../core/scene/changes.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { findWidget } from '../../core/scene/scene.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { OwnPage } from '../../platform/electron/built-in-page.ts';
import { openAddress, runCommand, waysOut, type BrowserUi } from './commands.ts';
import type { LoadStatus } from './load-status.ts';

const NOTICE_MS = 5000;

const ACTION: z.ZodType<PanelAction> = z.discriminatedUnion('is', [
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

/** The window of Mullion's own that lies over a widget, with its bars, its dialog and its error page. */
export class Panel {
  readonly page: OwnPage<PanelView, PanelAction>;

  private chosen: WayOut = 'retry';
  private notice?: { is: Notice; timer: NodeJS.Timeout };

  constructor(
    private readonly ui: BrowserUi,
    private widget: Widget,
    private status: LoadStatus,
    size: Size,
  ) {
    const { id } = widget;
    this.page = new OwnPage(ui.windows, 'panel', size, ACTION, (action) => void this.act(action));

    this.page.window.place.on('pressed', () => {
      const placed = findWidget(ui.store.scene, id);
      if (!placed) return;
      const barsHaveKeys = placed.hasDialog ? placed.barsHaveKeys : hasBars(placed);
      void ui.store.change((scene) => focusWindow(updateWidget(scene, id, { barsHaveKeys }), id));
    });
  }

  /** Its widget has got a new window. */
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
    const { store, config, dialogs } = this.ui;
    const { screen } = store.scene;
    const placed = findWidget(store.scene, this.widget.id);
    if (!placed || this.widget.window.contents.isDestroyed()) return;
    const { bars = NO_BARS, zoom = 1 } = placed;
    const ways = placed.trouble ? waysOut(this.ui, this.widget) : [];
    if (!ways.includes(this.chosen)) this.chosen = 'retry';
    this.page.show({
      language: config.ui.language,
      unit: unitOf(screen),
      height: panelAreaOf(placed, screen).height,
      bars: {
        ...bars,
        ...measureBars(placed, screen),
        ...this.status.of(placed),
        zoom,
        notice: this.notice?.is,
      },
      dialog: dialogs.shownIn(placed.id),
      trouble: placed.trouble && { ...placed.trouble, ways, chosen: this.chosen },
    });
  }

  destroy(): void {
    clearTimeout(this.notice?.timer);
    this.page.destroy();
  }

  private async act(action: PanelAction): Promise<void> {
    const { ui, widget } = this;
    if (action.is === 'attend') ui.dialogs.attend(widget.id);
    else if (action.is === 'reply') ui.dialogs.reply(widget.id, action.serial, action);
    else if (action.is === 'open') this.tell(openAddress(ui, widget, action.address));
    else this.tell(await runCommand(ui, widget, action.command));
  }

  private tell(notice: Notice | undefined): void {
    clearTimeout(this.notice?.timer);
    this.notice = notice && {
      is: notice,
      timer: setTimeout(() => {
        this.tell(undefined);
      }, NOTICE_MS),
    };
    this.draw();
  }
}
