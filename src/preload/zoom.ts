import { ipcRenderer, webFrame } from 'electron';
import type { Size } from '../common/geometry.ts';
import { Ipc } from '../common/ipc.ts';
import { SCREEN } from '../generated/main-world.ts';
import type { install } from './main-world/screen.ts';
import { loadInPage } from './page-world.ts';

/** Unlike the main process's, this zoom is not shared with other windows on the same site. */
export function followZoom(): void {
  ipcRenderer.on(Ipc.ZOOM, (_event, factor: number) => {
    webFrame.setZoomFactor(factor);
  });
  // It is asked for, so that the page's first script already has its final size.
  const factor = ipcRenderer.sendSync(Ipc.ZOOM) as number;
  if (factor === webFrame.getZoomFactor()) return;
  webFrame.setZoomFactor(factor);
  // The main process sets it. This waits for that, so the new zoom is queued before the page's bytes.
  webFrame.getZoomFactor();
}

export function showLogicalSize({ width, height }: Size): void {
  (loadInPage(SCREEN) as typeof install)(Math.min(width, height), Math.max(width, height));
}
