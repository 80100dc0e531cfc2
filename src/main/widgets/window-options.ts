import { join } from 'node:path';
import type { BrowserWindowConstructorOptions } from 'electron';
import { toPreloadArgument, type PreloadSettings } from '../../common/ipc.ts';
import type { Size } from '../scene/scene.ts';

/** Apart from the pages' session, and kept in memory only. */
const OWN_PAGES_PARTITION = 'own-pages';

export interface PageSettings {
  preload: PreloadSettings;
  /** Of the pages' session. */
  partition: string;
}

export function windowOptions(
  token: string,
  size: Size,
  { preload, partition }: PageSettings,
): BrowserWindowConstructorOptions {
  return {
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
      partition: preload.isOwnPage ? OWN_PAGES_PARTITION : partition,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,

      // The preload has dialogs of our own. Where it does not reach, a desktop's would block the page.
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
