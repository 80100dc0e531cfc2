import { ipcMain, type IpcMainEvent, type WebContents, type WebFrameMain } from 'electron';
import { Ipc } from '../../../common/ipc.ts';
import { endsWithin } from '../../../common/waiting.ts';
import { framesOf } from '../../platform/electron/frames.ts';

/** A page that is busy, or has a dialog open, answers late. */
const MAX_WAIT_MS = 250;

/** Has pages' main threads wait in the preload. */
export class PagePause {
  private hold?: (event: IpcMainEvent) => void;

  constructor() {
    ipcMain.on(Ipc.PAUSE, (event) => (this.hold ? this.hold(event) : (event.returnValue = null)));
  }

  /** Resolves to the function that ends the pause. */
  async begin(pages: WebContents[]): Promise<() => void> {
    const processes = new Map<number, WebFrameMain>();
    for (const frame of pages.flatMap(framesOf).reverse()) processes.set(frame.osProcessId, frame);
    const held: IpcMainEvent[] = [];
    const allWait = new Promise<void>((resolve) => {
      this.hold = (event) => {
        if (held.push(event) === processes.size) resolve();
      };
    });
    for (const frame of processes.values()) frame.send(Ipc.PAUSE);
    if (processes.size > 0) await endsWithin(allWait, MAX_WAIT_MS);
    return () => {
      this.hold = undefined;
      for (const event of held) event.returnValue = null;
    };
  }
}
