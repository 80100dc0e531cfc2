import { EventEmitter } from 'node:events';
import type { SceneWindow } from '../scene/scene.ts';
import type { Widget } from './widget.ts';
import type { Widgets } from './widgets.ts';

interface Events {
  /** The page's silence has begun or ended. */
  silenced: [Widget];
  /** The page may have begun or ceased to be audible. */
  changed: [Widget];
}

/** Which pages are silenced and which are audible. Features silence a page only through this. */
export class WidgetSounds extends EventEmitter<Events> {
  private readonly reasons = new WeakMap<Widget, Set<string>>();
  private readonly playsHandedOff = new WeakSet<Widget>();

  constructor(private readonly widgets: Widgets) {
    super();
    widgets.on('opened', (widget) => {
      widget.window.contents.on('audio-state-changed', () => this.emit('changed', widget));
    });
  }

  /** A page is silent while anybody has a reason. */
  silence(widget: Widget, reason: string, holds: boolean): void {
    const wasSilent = this.isSilent(widget);
    const reasons = this.reasons.get(widget) ?? new Set();
    this.reasons.set(widget, reasons);
    if (holds) reasons.add(reason);
    else reasons.delete(reason);
    const { contents } = widget.window;
    if (this.isSilent(widget) === wasSilent || contents.isDestroyed()) return;
    contents.setAudioMuted(!wasSilent);
    this.emit('silenced', widget);
    this.emit('changed', widget);
  }

  isSilent(widget: Widget): boolean {
    return (this.reasons.get(widget)?.size ?? 0) > 0;
  }

  /** Chromium does not know of the sound that a player makes for the page. */
  noteHandedOff(widget: Widget, playsSound: boolean): void {
    if (playsSound === this.playsHandedOff.has(widget)) return;
    if (playsSound) this.playsHandedOff.add(widget);
    else this.playsHandedOff.delete(widget);
    this.emit('changed', widget);
  }

  /** The window's part of getScene. */
  describe(window: SceneWindow): { muted: boolean; audible: boolean } {
    const pages = this.widgets.find(window.id)?.stack.pages ?? [];
    return {
      muted: window.kind === 'widget' && window.muted === true,
      audible: pages.some((page) => this.isAudible(page)),
    };
  }

  /** Chromium calls a page audible even while it is muted. */
  private isAudible(widget: Widget): boolean {
    const { contents } = widget.window;
    if (this.isSilent(widget) || contents.isDestroyed()) return false;
    return this.playsHandedOff.has(widget) || contents.isCurrentlyAudible();
  }
}
