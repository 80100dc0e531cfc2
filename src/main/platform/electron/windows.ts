import { EventEmitter } from 'node:events';
import type { Size } from '../../../common/geometry.ts';
import type { PreloadSettings } from '../../../common/ipc.ts';
import type { Sessions } from '../sessions/sessions.ts';
import { PageWindow } from './page-window.ts';
import type { Painting } from './painter.ts';

/** Makes every BrowserWindow: for widgets' pages, and for built-in pages. */
export class Windows extends EventEmitter<{ created: [PageWindow] }> {
  readonly all = new Set<PageWindow>();

  constructor(
    private readonly painting: Painting,
    private readonly sessions: Sessions,
    private readonly preloadSettings: () => PreloadSettings,
  ) {
    super();
  }

  create(size: Size, { isBuiltIn = false } = {}): PageWindow {
    const { painting, sessions } = this;
    const builtIn = isBuiltIn && { isBuiltIn, arrows: true, bridgeOrigins: [] };
    const settings = {
      preload: { ...this.preloadSettings(), ...builtIn },
      session: isBuiltIn ? sessions.builtIn : sessions.pages,
    };
    const window = new PageWindow(painting.compositor.createWindow(), size, settings, painting);
    this.all.add(window);
    window.contents.on('destroyed', () => this.all.delete(window));
    this.emit('created', window);
    return window;
  }
}
