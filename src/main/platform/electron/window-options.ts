import { join } from 'node:path';
import type { BrowserWindowConstructorOptions, Session, WebContents } from 'electron';
import type { Size } from '../../../common/geometry.ts';
import { toPreloadArgument, type PreloadSettings } from '../../../common/ipc.ts';

export interface PageSettings {
  preload: PreloadSettings;
  session: Session;
  /** A popup's contents, which Chromium has made already. */
  contents?: WebContents;
}

export function windowOptions(
  token: string,
  size: Size,
  { preload, session, contents }: PageSettings,
): BrowserWindowConstructorOptions {
  return {
    ...(contents && { webContents: contents }),
    title: token,
    width: size.width,
    height: size.height,
    show: false,
    // Otherwise a page that has never been shown takes itself for visible.
    paintWhenInitiallyHidden: false,
    frame: false,
    transparent: true,
    hasShadow: false,
    roundedCorners: false,
    // A resizable window shows resize cursors at its edges.
    resizable: false,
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
