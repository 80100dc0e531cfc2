import { EventEmitter } from 'node:events';
import type { WebContents, WindowOpenHandlerResponse } from 'electron';
import { NOWHERE, type Size } from '../../../common/geometry.ts';
import type { PreloadSettings } from '../../../common/ipc.ts';
import type { Sessions } from '../sessions/sessions.ts';
import { Appearance } from './appearance.ts';
import { PageWindow } from './page-window.ts';
import type { Painting } from './painter.ts';
import { windowOptions, type PageSettings } from './window-options.ts';

interface Options {
  isBuiltIn?: boolean;
  profile?: string;
  contents?: WebContents;
}

/** Makes every BrowserWindow: for widgets' pages, and for built-in pages. */
export class Windows extends EventEmitter<{ created: [PageWindow] }> {
  readonly all = new Set<PageWindow>();
  readonly appearance = new Appearance();

  constructor(
    private readonly painting: Painting,
    private readonly sessions: Sessions,
    private readonly preloadSettings: () => PreloadSettings,
  ) {
    super();
  }

  create(size: Size, options: Options = {}): PageWindow {
    const { painting } = this;
    const settings = this.settingsFor(options);
    const window = new PageWindow(painting.compositor.createWindow(), size, settings, painting);
    this.all.add(window);
    window.contents.on('destroyed', () => this.all.delete(window));
    this.emit('created', window);
    return window;
  }

  /**
   * Lets Chromium make a popup's contents. Nothing that the page has asked for its window counts.
   * Chromium makes none for a link or a form that is used with Shift or Control held.
   */
  allowPopup(profile: string, adopt: (contents?: WebContents) => void): WindowOpenHandlerResponse {
    const { webPreferences } = windowOptions('', NOWHERE, this.settingsFor({ profile }));
    return {
      action: 'allow',
      outlivesOpener: true,
      overrideBrowserWindowOptions: { webPreferences, transparent: true },
      createWindow(options) {
        // Electron passes the contents, but does not declare them.
        const { webContents } = options as { webContents: WebContents };
        adopt(webContents);
        return webContents;
      },
    };
  }

  private settingsFor({ isBuiltIn = false, profile, contents }: Options): PageSettings {
    const builtIn = isBuiltIn && { isBuiltIn, arrows: true, bridgeOrigins: [] };
    return {
      preload: { ...this.preloadSettings(), ...builtIn },
      session: isBuiltIn ? this.sessions.builtIn : this.sessions.forPages(profile),
      contents,
    };
  }
}
