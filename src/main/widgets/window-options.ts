import { join } from 'node:path';
import type { BrowserWindowConstructorOptions } from 'electron';
import { toPreloadArgument, type PreloadSettings } from '../../common/ipc.ts';
import type { Size } from '../scene/scene.ts';

export function windowOptions(
  token: string,
  size: Size,
  preload: PreloadSettings,
): BrowserWindowConstructorOptions {
  return {
    title: token,
    width: size.width,
    height: size.height,
    show: false,
    frame: false,
    transparent: true,
    hasShadow: false,
    roundedCorners: false,
    // A resizable window shows resize cursors at its edges.
    resizable: false,
    fullscreenable: false,
    webPreferences: {
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // A desktop dialog would block the page, and nobody could see or answer it.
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
