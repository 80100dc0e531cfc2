import { once } from 'node:events';
import {
  ipcMain,
  MessageChannelMain,
  webContents,
  type WebContents,
  type WebFrameMain,
} from 'electron';
import { Ipc } from '../../../common/ipc.ts';
import type { FrameCommand } from '../../../common/remote-messages.ts';
import { endsWithin } from '../../../common/waiting.ts';

/** No script overtakes a message that is this old. A frame with no preload closes no port. */
const OVERTAKING_MS = 250;

/** Knows which frames have a preload. A frame without one is served by its parent's. */
export class PreloadFrames {
  private readonly listening = new WeakSet<WebFrameMain>();

  constructor() {
    ipcMain.on(Ipc.LISTENING, ({ senderFrame }) => senderFrame && this.listening.add(senderFrame));
  }

  nearestTo(frame?: WebFrameMain | null): WebFrameMain | undefined {
    if (!frame) return;
    return this.listening.has(frame) || !frame.parent ? frame : this.nearestTo(frame.parent);
  }
}

/** 0 for a frame that has gone, or whose process has ended. */
function pidOf(frame: WebFrameMain): number {
  try {
    return frame.osProcessId;
  } catch {
    return 0;
  }
}

/** The frame and all inside it. Electron's own list has crashed frames too, which throw at any use. */
export const framesIn = (frame: WebFrameMain): WebFrameMain[] =>
  frame.framesInSubtree.filter((one) => one === frame || pidOf(one) !== 0);

export const framesOf = (contents: WebContents): WebFrameMain[] =>
  contents.isDestroyed() || contents.isCrashed() ? [] : framesIn(contents.mainFrame);

function isIn(contents: WebContents, frame: WebFrameMain): boolean {
  try {
    // A frame that has crashed is still listed, and throws.
    return contents.mainFrame.framesInSubtree.includes(frame) && frame.top !== null;
  } catch {
    return false;
  }
}

/**
 * Asks the pages, and not the frame: Electron 33 may read freed memory at any use of a frame that a
 * navigation has replaced.
 */
export const isGone = (frame: WebFrameMain): boolean =>
  !webContents.getAllWebContents().some((contents) => isIn(contents, frame));

/** Electron has no event for a frame that is removed. */
const CHECK_MS = 200;

/** Calls back when the frame or its page has gone. Returns the function that stops watching. */
export function watchFrame(
  contents: WebContents,
  frame: WebFrameMain,
  handleGone: () => void,
): () => void {
  // A frame that has crashed may be back, in another process, before the next check.
  const pid = pidOf(frame);
  const timer = setInterval(() => {
    if (isGone(frame) || (frame.parent && pidOf(frame) !== pid)) handleGone();
  }, CHECK_MS);
  contents.on('did-navigate', handleGone).on('render-process-gone', handleGone);
  return () => {
    clearInterval(timer);
    contents.off('did-navigate', handleGone).off('render-process-gone', handleGone);
  };
}

export function sendCommand(frame: WebFrameMain, command: FrameCommand): void {
  if (!isGone(frame)) frame.send(Ipc.REMOTE_COMMAND, command);
}

/** Resolves when each of the page's frames has handled the message. */
export async function tellFramesAndWait(contents: WebContents, channel: string): Promise<void> {
  const frames = framesOf(contents);
  for (const frame of frames) frame.send(channel);
  await Promise.allSettled(frames.map((frame) => frame.executeJavaScript('')));
}

/**
 * Messages and scripts take different pipes to a frame, so a script can overtake the command. The
 * preload closes the port that follows the command, and what it has sent meanwhile comes before a
 * script's result.
 */
export async function sendCommandAndWait(
  frame: WebFrameMain,
  command: FrameCommand,
): Promise<void> {
  if (isGone(frame)) return;
  const { port1: own, port2: other } = new MessageChannelMain();
  frame.send(Ipc.REMOTE_COMMAND, command);
  frame.postMessage(Ipc.CLOSE_PORT, null, [other]);
  own.start();
  await endsWithin(once(own, 'close'), OVERTAKING_MS);
  own.close();
  if (!isGone(frame)) await frame.executeJavaScript('');
}
