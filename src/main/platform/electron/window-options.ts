import { join } from 'node:path';
import type {
  BaseWindowConstructorOptions,
  BrowserWindowConstructorOptions,
  Session,
  WebContents,
} from 'electron';
import type { Size } from '../../../common/geometry.ts';
import { toPreloadArgument, type PreloadSettings } from '../../../common/ipc.ts';

export interface PageSettings {
  preload: PreloadSettings;
  session: Session;
  /** A popup's contents, which Chromium has made already. */
  contents?: WebContents;
}

/** A hidden window with no decoration. The shell knows it by its title. */
export const bareWindowOptions = (title: string, size: Size): BaseWindowConstructorOptions => ({
  title,
  // With no cursor, Chromium assumes one beyond its largest window, and compares windows by their
  // origins first. A small window that is centred would count as the largest, and others would hover.
  x: 0,
  y: 0,
  width: size.width,
  height: size.height,
  show: false,
  frame: false,
  hasShadow: false,
  roundedCorners: false,
  // A resizable window shows resize cursors at its edges.
  resizable: false,
});

export function windowOptions(
  token: string,
  size: Size,
  { preload, session, contents }: PageSettings,
): BrowserWindowConstructorOptions {
  return {
    ...(contents && { webContents: contents }),
    ...bareWindowOptions(token, size),
    // Otherwise a page that has never been shown takes itself for visible.
    paintWhenInitiallyHidden: false,
    transparent: true,
    fullscreenable: false,
    webPreferences: {
      session,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // These are the defaults, but the features of window.open could change them.
      javascript: true,
      webviewTag: false,

      // The preload opens our own dialogs. In a frame without it, a desktop dialog would block the
      // page.
      disableDialogs: true,
      disableHtmlFullscreenWindowResize: true,
      preload: join(__dirname, 'preload.cjs'),
      // With the sandbox on, this only runs the preload in frames too.
      nodeIntegrationInSubFrames: true,
      additionalArguments: [toPreloadArgument(preload)],
      autoplayPolicy: 'no-user-gesture-required',
    },
  };
}
