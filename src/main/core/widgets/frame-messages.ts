import { ipcMain, type IpcMainEvent, type MessagePortMain, type WebFrameMain } from 'electron';
import type { z } from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import type { Widget } from './widget.ts';
import type { Widgets } from './widgets.ts';

export interface Sender {
  widget: Widget;
  frame: WebFrameMain;
  port?: MessagePortMain;
}

type Channel = (typeof Ipc)[keyof typeof Ipc];

/** The channels on which a frame blocks until it has an answer. */
const QUERY_CHANNELS = [Ipc.REMOTE_QUERY, Ipc.DIALOG, Ipc.HBBTV, Ipc.INJECTIONS] as const;
/** The channels that a widget's chrome may also use, since the remote control operates it too. */
const CHROME_CHANNELS: Channel[] = [Ipc.REMOTE_QUERY, Ipc.REMOTE_REPORT];

interface QueryHandler {
  channel: Channel;
  shape: z.ZodType;
  answer: (query: never, sender: Sender) => unknown;
}

/**
 * The one way in for a preload's messages. A page may have taken over its process, so a message
 * counts only if it has the right shape and comes from a live frame of an open widget.
 */
export class FrameMessages {
  private readonly queryHandlers: QueryHandler[] = [];

  constructor(private readonly widgets: Widgets) {
    for (const channel of QUERY_CHANNELS) {
      // The frame gets an answer even if no feature has one, or if the handler fails.
      ipcMain.on(channel, (event, given: unknown) => {
        void this.answer(channel, event, given)
          .catch(() => undefined)
          .then((value) => (event.returnValue = value));
      });
    }
  }

  onMessage<Message>(
    channel: Channel,
    shape: z.ZodType<Message>,
    handle: (message: Message, sender: Sender) => void,
  ): void {
    ipcMain.on(channel, (event, given: unknown) => {
      // Only a posted message has ports.
      const port = (event.ports as MessagePortMain[] | undefined)?.[0];
      const [sender, message] = [this.senderOf(channel, event), shape.safeParse(given)];
      if (sender && message.success) handle(message.data, { ...sender, port });
      else port?.close();
    });
  }

  /** Handlers may share a channel. The one whose shape fits the query answers it. */
  onQuery<Query>(
    channel: (typeof QUERY_CHANNELS)[number],
    shape: z.ZodType<Query>,
    answer: (query: Query, sender: Sender) => unknown,
  ): void {
    this.queryHandlers.push({ channel, shape, answer });
  }

  private async answer(channel: Channel, event: IpcMainEvent, given: unknown): Promise<unknown> {
    const sender = this.senderOf(channel, event);
    for (const handler of this.queryHandlers) {
      const query = handler.channel === channel && handler.shape.safeParse(given);
      if (sender && query && query.success)
        return await handler.answer(query.data as never, sender);
    }
    return undefined;
  }

  private senderOf(
    channel: Channel,
    { sender, senderFrame: frame }: IpcMainEvent,
  ): Sender | undefined {
    const { widgets } = this;
    const widget = CHROME_CHANNELS.includes(channel)
      ? widgets.owning(sender)
      : widgets.showing(sender);
    return widget && frame ? { widget, frame } : undefined;
  }
}
