import { ipcMain, type WebFrameMain } from 'electron';
import type { z } from 'zod';
import type { Ipc } from '../../common/ipc.ts';
import type { Widget, Widgets } from './widgets.ts';

export interface Sender {
  widget: Widget;
  frame: WebFrameMain;
}

/**
 * The one way in for a preload's messages. A page may have taken over its process, so a message
 * counts only if it has the right shape and comes from a live frame of an open widget.
 */
export function onFrameMessage<Message>(
  widgets: Widgets,
  channel: (typeof Ipc)[keyof typeof Ipc],
  shape: z.ZodType<Message>,
  handle: (message: Message, sender: Sender) => void,
): void {
  ipcMain.on(channel, ({ sender, senderFrame: frame }, given: unknown) => {
    const widget = widgets.showing(sender);
    const message = shape.safeParse(given);
    if (widget && frame && message.success) handle(message.data, { widget, frame });
  });
}
