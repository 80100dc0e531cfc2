import { EventEmitter } from 'node:events';
import { MessageChannelMain, type MessagePortMain, type WebFrameMain } from 'electron';
import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import type {
  Control,
  FromFrame,
  Geometry,
  Question,
  ToFrame,
  VideoStart,
} from '../../../common/video-messages.ts';
import { rectangle, size } from '../../core/widgets/shapes.ts';
import { isGone } from '../../platform/electron/frames.ts';

const geometry = z.object({ box: rectangle, seen: rectangle, viewport: size });
const sound = { volume: z.number().min(0).max(1), muted: z.boolean() };
const rate = z.number().min(0).max(16);
const count = z.int().min(0);

export const VIDEO_START: z.ZodType<VideoStart> = z.object({
  uri: z.string().regex(/^[!-~]+$/),
  type: z.string().transform((type) => type.replace(/[^ -~]/g, '').slice(0, 200)),
  startTime: z.number().min(0),
  ...sound,
  rate,
  loop: z.boolean(),
  isPreload: z.boolean(),
  isAnonymous: z.boolean(),
  geometry,
});

const FROM_FRAME: z.ZodType<FromFrame> = z.discriminatedUnion('is', [
  z.object({ is: z.literal('decision'), mayFetch: z.boolean() }),
  z.object({ is: z.literal('geometry'), geometry }),
  z.object({ is: z.literal(['done', 'retired']) }),
  z.object({
    is: z.literal('control'),
    control: z.union([
      z.object({ action: z.enum(['play', 'pause']) }),
      z.object({ action: z.literal('seek'), time: z.number().min(0), seek_id: count }),
      z.object({ action: z.literal('rate'), rate }),
      z.object({ action: z.literal('loop'), loop: z.boolean() }),
      z.object({ action: z.literal('tracks'), audio_track: count, subtitle_track: count }),
      z.object({ action: z.literal('volume'), ...sound }),
    ]),
  }),
]);

interface Events {
  decision: [mayFetch: boolean];
  geometry: [Geometry];
  control: [Control];
  /** The frame has closed the port, or has gone. */
  gone: [];
}

/** The main process's end of a port to a frame. A message of the wrong shape is dropped. */
export class FramePort extends EventEmitter<Events> {
  isOver = false;
  isRetired = false;
  /** What the page has last asked for, unless it has asked for nothing since the start. */
  readonly wanted: { paused?: boolean; muted?: boolean; volume?: number } = {};

  private readonly undone: (() => void)[] = [];
  /** The latest control of each action that came before there was a listener. */
  private readonly earlyControls = new Map<string, Control>();

  constructor(private readonly port: MessagePortMain) {
    super();
    port.on('message', ({ data }) => {
      const message = FROM_FRAME.safeParse(data).data;
      if (message?.is === 'done') this.undone.shift()?.();
      else if (message?.is === 'decision') this.emit('decision', message.mayFetch);
      else if (message?.is === 'geometry') this.emit('geometry', message.geometry);
      else if (message?.is === 'retired') this.isRetired = true;
      else if (message?.is === 'control') this.takeControl(message.control);
    });
    port.on('close', () => {
      if (!this.isOver) this.emit('gone');
      this.end();
    });
    port.start();
  }

  /** If the frame has gone, the port closes at once. */
  static open(frame: WebFrameMain, question: Question): FramePort {
    const { port1, port2 } = new MessageChannelMain();
    if (isGone(frame)) port2.close();
    else frame.postMessage(Ipc.VIDEO_QUESTION, question, [port2]);
    return new FramePort(port1);
  }

  /** A page may pause or seek right after its play(), before VIDEO_EV_URI is published. */
  passEarlyControls(): void {
    for (const control of this.earlyControls.values()) this.emit('control', control);
    this.earlyControls.clear();
  }

  send(message: ToFrame): void {
    if (!this.isOver) this.port.postMessage(message);
  }

  /** Resolves when the frame has applied the command, or is gone. */
  command(message: Extract<ToFrame, { is: 'state' | 'hole' }>): Promise<void> {
    this.send(message);
    return new Promise((resolve) => {
      if (this.isOver) resolve();
      else this.undone.push(resolve);
    });
  }

  end(): void {
    this.send({ is: 'end' });
    this.isOver = true;
    this.removeAllListeners();
    for (const resolve of this.undone.splice(0)) resolve();
    this.port.close();
  }

  private takeControl(control: Control): void {
    if (control.action === 'volume')
      Object.assign(this.wanted, { muted: control.muted, volume: control.volume });
    if (control.action === 'play' || control.action === 'pause')
      this.wanted.paused = control.action === 'pause';
    if (this.emit('control', control)) return;
    this.earlyControls.delete(control.action);
    this.earlyControls.set(control.action, control);
  }
}
