import * as z from 'zod';
import {
  BAR_COMMANDS,
  type Notice,
  type PanelAction,
  type PanelView,
  type WayOut,
} from '../../common/own-pages.ts';
import { hasBars, measureBars, NO_BARS, unitOf } from '../scene/bars.ts';
import { focusWindow } from '../scene/changes.ts';
import { update } from '../scene/edit.ts';
import { findWindow, type Rectangle, type SceneWindow, type Size } from '../scene/scene.ts';
import { OwnPage } from '../widgets/own-page.ts';
import type { Widget } from '../widgets/widgets.ts';
import type { Windows } from '../widgets/windows.ts';
import { openAddress, runCommand, waysOut, type CommandParts } from './commands.ts';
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

export type PanelParts = CommandParts & { windows: Windows };

/** A strip for the bars, or all of the widget for a dialog or the error page. From the widget's corner. */
export function panelAreaOf(widget: SceneWindow, screen: Size): Rectangle {
  const { width, height, hasDialog, trouble } = widget;
  return {
    x: 0,
    y: 0,
    width,
    height:
      hasDialog || trouble || !hasBars(widget)
        ? height
        : Math.max(1, measureBars(widget, screen).height),
  };
}

/** The window of Mullion's own that lies over a widget, with its bars, its dialog and its error page. */
export class Panel {
  readonly page: OwnPage<PanelView, PanelAction>;
  pane: Widget;

  private chosen: WayOut = 'retry';
  private notice?: { is: Notice; timer: NodeJS.Timeout };

  constructor(
    private readonly parts: PanelParts,
    private widget: Widget,
    private status: LoadStatus,
    size: Size,
  ) {
    const { id } = widget;
    this.page = new OwnPage(
      parts.windows,
      'panel',
      size,
      ACTION,
      (action) => void this.act(action),
    );
    this.pane = { ...widget, window: this.page.window, isPanel: true };
    this.page.window.place.on('pressed', () => {
      const placed = findWindow(parts.store.scene, id);
      if (!placed) return;
      const barsHaveKeys = placed.hasDialog ? placed.barsHaveKeys : hasBars(placed);
      void parts.store.change((scene) => focusWindow(update(scene, id, { barsHaveKeys }), id));
    });
  }

  /** Its widget has got a new window. */
  moveTo(widget: Widget, status: LoadStatus): void {
    this.widget = widget;
    this.status = status;
    this.pane = { ...this.pane, page: widget.page };
  }

  /** Moves the highlight along the error page's buttons. */
  choose(step: -1 | 1): void {
    const ways = waysOut(this.parts, this.widget);
    this.chosen = ways[ways.indexOf(this.chosen) + step] ?? this.chosen;
    this.draw();
  }

  pressChosen(): Promise<void> {
    return this.act({ is: 'command', command: this.chosen });
  }

  draw(): void {
    const { store, config, dialogs } = this.parts;
    const { screen } = store.scene;
    const placed = findWindow(store.scene, this.widget.id);
    if (!placed || this.widget.window.contents.isDestroyed()) return;
    const { bars = NO_BARS, zoom = 1 } = placed;
    const ways = placed.trouble ? waysOut(this.parts, this.widget) : [];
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
    const { parts, widget } = this;
    if (action.is === 'attend') parts.dialogs.attend(widget.id);
    else if (action.is === 'reply') parts.dialogs.reply(widget.id, action.serial, action);
    else if (action.is === 'open') this.tell(openAddress(parts, widget, action.address));
    else this.tell(await runCommand(parts, widget, action.command));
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
