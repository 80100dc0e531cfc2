import { ipcMain, type IpcMainEvent, type MessagePortMain, type WebFrameMain } from 'electron';
import type { z } from 'zod';
import type { Ipc } from '../../common/ipc.ts';
import type { Widget, Widgets } from './widgets.ts';

export interface Sender {
  widget: Widget;
  frame: WebFrameMain;
  port?: MessagePortMain;
}

type Channel = (typeof Ipc)[keyof typeof Ipc];

/** Knows whose window shows these contents. */
export type Directory = Pick<Widgets, 'showing'>;

/**
 * The one way in for a preload's messages. A page may have taken over its process, so a message
 * counts only if it has the right shape and comes from a live frame of an open widget.
 */
function admit<Message>(
  directory: Directory,
  { sender, senderFrame: frame }: IpcMainEvent,
  message: z.ZodSafeParseResult<Message>,
): [Message, Sender] | undefined {
  const widget = directory.showing(sender);
  return widget && frame && message.success ? [message.data, { widget, frame }] : undefined;
}

export function onFrameMessage<Message>(
  directory: Directory,
  channel: Channel,
  shape: z.ZodType<Message>,
  handle: (message: Message, sender: Sender) => void,
): void {
  ipcMain.on(channel, (event, given: unknown) => {
    // Only a posted message has ports.
    const port = (event.ports as MessagePortMain[] | undefined)?.[0];
    const admitted = admit(directory, event, shape.safeParse(given));
    if (admitted) handle(admitted[0], { ...admitted[1], port });
    else port?.close();
  });
}

/** The frame is blocked until it has an answer, so it gets one whatever happens. */
export function onFrameQuery<Message>(
  directory: Directory,
  channel: Channel,
  shape: z.ZodType<Message>,
  answer: (message: Message, sender: Sender) => unknown,
): void {
  const ask = async (event: IpcMainEvent, given: unknown): Promise<unknown> => {
    const admitted = admit(directory, event, shape.safeParse(given));
    return await (admitted && answer(...admitted));
  };
  ipcMain.on(channel, (event, given: unknown) => {
    const reply = (value?: unknown): void => {
      event.returnValue = value;
    };
    // It fails if the frame goes meanwhile.
    ask(event, given).then(reply, () => {
      reply();
    });
  });
}
