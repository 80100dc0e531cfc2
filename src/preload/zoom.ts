import { ipcRenderer, webFrame } from 'electron';
import type { Size } from '../common/geometry.ts';
import { Ipc } from '../common/ipc.ts';
import { runInPage } from './page-world.ts';

/** Unlike the main process's, this zoom is not shared with other windows on the same site. */
export function followZoom(): void {
  ipcRenderer.on(Ipc.ZOOM, (_event, factor: number) => {
    webFrame.setZoomFactor(factor);
  });
  // It is asked for, so that the page's first script already has its final size.
  const factor = ipcRenderer.sendSync(Ipc.ZOOM) as number;
  if (factor !== webFrame.getZoomFactor()) webFrame.setZoomFactor(factor);
}

/** No zoom changes `screen`, which a page that is made for one size may well read. */
export function showDesignSize(size: Size): void {
  runInPage((design: Size) => {
    const real = Object.getOwnPropertyDescriptors(Screen.prototype);
    const sides = [design.width, design.height].sort((a, b) => a - b);
    const isPortrait = (): boolean =>
      Number(real.height.get?.call(screen)) > Number(real.width.get?.call(screen));
    for (const name of ['width', 'availWidth', 'height', 'availHeight']) {
      const get = (): number | undefined => sides[Number(/width/i.test(name) !== isPortrait())];
      Object.defineProperty(Screen.prototype, name, { get });
    }
  }, size);
}
