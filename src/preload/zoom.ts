import { ipcRenderer, webFrame } from 'electron';
import type { Size } from '../common/geometry.ts';
import { Ipc } from '../common/ipc.ts';
import { SCREEN } from '../generated/main-world.ts';
import type { install } from './main-world/screen.ts';
import { loadInPage } from './page-world.ts';

/**
 * Unlike a zoom that the main process sets, this one is not shared with other windows on the same
 * site.
 */
export function followZoom(): void {
  ipcRenderer.on(Ipc.ZOOM, (_event, factor: number) => webFrame.setZoomFactor(factor));
  // Asks synchronously, so that the page's first script already sees its final size.
  const factor = ipcRenderer.sendSync(Ipc.ZOOM) as number;
  if (factor === webFrame.getZoomFactor()) return;
  webFrame.setZoomFactor(factor);
  // The main process applies the zoom. This call waits for that, so the new zoom is queued before
  // the page's bytes.
  webFrame.getZoomFactor();
}

export function showLogicalSize({ width, height }: Size): void {
  (loadInPage(SCREEN) as typeof install)(Math.min(width, height), Math.max(width, height));
}
