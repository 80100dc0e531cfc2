import { ipcMain, type WebFrameMain } from 'electron';
import { Ipc } from '../../../common/ipc.ts';
import type { Order } from '../../../common/remote-messages.ts';

/** Knows which frames have a preload. One that has none is served by its parent. */
export class PreloadFrames {
  private readonly listening = new WeakSet<WebFrameMain>();

  constructor() {
    ipcMain.on(Ipc.LISTENING, ({ senderFrame }) => senderFrame && this.listening.add(senderFrame));
  }

  speakerFor(frame?: WebFrameMain | null): WebFrameMain | undefined {
    if (!frame) return;
    return this.listening.has(frame) || !frame.parent ? frame : this.speakerFor(frame.parent);
  }
}

/** Electron throws at any use of a frame that has gone. */
export function isGone(frame: WebFrameMain): boolean {
  try {
    return frame.top?.framesInSubtree.includes(frame) !== true;
  } catch {
    return true;
  }
}

export function sendOrder(frame: WebFrameMain, order: Order): void {
  if (!isGone(frame)) frame.send(Ipc.REMOTE_ORDER, order);
}

/** A frame has obeyed an order by the time that it runs a script sent after it. */
export async function orderAndWait(frame: WebFrameMain, order: Order): Promise<void> {
  sendOrder(frame, order);
  if (!isGone(frame)) await frame.executeJavaScript('');
}
