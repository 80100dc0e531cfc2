import type { BrowserWindowConstructorOptions } from 'electron';
import type { Size } from '../scene/scene.ts';

export function windowOptions(token: string, size: Size): BrowserWindowConstructorOptions {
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
    },
  };
}
