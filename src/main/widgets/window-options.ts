import type { BrowserWindowConstructorOptions, DefaultFontFamily } from 'electron';
import { toPreloadArgument, type PreloadSettings } from '../../common/ipc.ts';
import type { Size } from '../scene/scene.ts';
import { PRELOAD_FILE } from './preload-file.ts';

/** Apart from the pages' session, and kept in memory only. */
const OWN_PAGES_PARTITION = 'own-pages';

export interface PageSettings {
  preload: PreloadSettings;
  /** Of the pages' session. */
  partition: string;
  fontFamilies?: DefaultFontFamily;
}

export function windowOptions(
  token: string,
  size: Size,
  { preload, partition, fontFamilies = {} }: PageSettings,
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
      defaultFontFamily: fontFamilies,
      // The preload has dialogs of our own. Where it does not reach, a desktop's would block the page.
      disableDialogs: true,
      disableHtmlFullscreenWindowResize: true,
      preload: PRELOAD_FILE,
      // With the sandbox on, this only runs the preload in frames too.
      nodeIntegrationInSubFrames: true,
      additionalArguments: [toPreloadArgument(preload)],
      autoplayPolicy: 'no-user-gesture-required',
    },
  };
}
