import { ipcMain, type MessagePortMain, type WebFrameMain } from 'electron';
import type { z } from 'zod';
import type { Ipc } from '../../common/ipc.ts';
import type { Widget, Widgets } from './widgets.ts';

export interface Sender {
  widget: Widget;
  frame: WebFrameMain;
  port?: MessagePortMain;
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
  ipcMain.on(channel, ({ sender, senderFrame: frame, ports }, given: unknown) => {
    // Only a posted message has ports.
    const port = (ports as MessagePortMain[] | undefined)?.[0];
    const widget = widgets.showing(sender);
    const message = shape.safeParse(given);
    if (widget && frame && message.success) handle(message.data, { widget, frame, port });
    else port?.close();
  });
}
