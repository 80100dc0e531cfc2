import { EventEmitter } from 'node:events';
import type { PreloadSettings } from '../../common/ipc.ts';
import type { Compositor } from '../compositor/compositor.ts';
import type { Size } from '../scene/scene.ts';
import { WidgetWindow } from './widget-window.ts';

/** Makes all of the browser's windows: for widgets' pages, and for Mullion's own. */
export class Windows extends EventEmitter<{ created: [WidgetWindow] }> {
  readonly all = new Set<WidgetWindow>();

  constructor(
    private readonly compositor: Compositor,
    private readonly preload: PreloadSettings,
    private readonly frameWaitMs: number,
    /** Of the pages' session. */
    private readonly partition: string,
  ) {
    super();
  }

  create(size: Size, { isOwnPage = false } = {}): WidgetWindow {
    const own = isOwnPage && { isOwnPage, arrows: true, bridgeOrigins: [] };
    const { compositor, preload, frameWaitMs, partition } = this;
    const painting = { compositor, frameWaitMs };
    const window = new WidgetWindow(
      compositor.createPlace(),
      size,
      { preload: { ...preload, ...own }, partition },
      painting,
    );
    this.all.add(window);
    window.contents.on('destroyed', () => this.all.delete(window));
    this.emit('created', window);
    return window;
  }
}
