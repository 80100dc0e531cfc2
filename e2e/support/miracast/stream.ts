// Sends frames as RTP, in real time.
import { createSocket, type Socket } from 'node:dgram';
import { EventEmitter } from 'node:events';
import { aacTone, FRAME_RATE, lpcmTone, SAMPLE_RATE, type Sound } from './clips.ts';
import { TransportStream, type Audio } from './transport-stream.ts';

const PACKETS_PER_DATAGRAM = 7;
const TICKS_PER_FRAME = 90_000 / FRAME_RATE;

export interface Content {
  frames: Buffer[];
  audio?: Audio;
  /** The stream announces its audio, and has none. */
  isSilent?: boolean;
  /** Each frame comes in two PES packets. */
  splitsFrames?: boolean;
}

export class Stream extends EventEmitter<{ frame: [index: number] }> {
  /** So many of the next frames are lost on the way. */
  framesToLose = 0;

  private readonly socket: Socket;
  private content: Content = { frames: [] };
  private sound?: Sound;
  private packer = new TransportStream(undefined);
  private version = 0;
  private timer?: NodeJS.Timeout;
  private nextFrame = 0;
  private framesSent = 0;
  private soundFramesSent = 0;
  private sequence = 65_500;

  constructor(
    from: string,
    private readonly to: { address: string; port: number },
  ) {
    super();
    this.socket = createSocket('udp4').bind(0, from);
  }

  /** It goes on at the content's key frame. */
  load(content: Content, { isNewProgram = false } = {}): void {
    if (isNewProgram || this.framesSent === 0)
      this.packer = new TransportStream(content.audio, this.version++);
    this.content = content;
    this.sound =
      content.audio && !content.isSilent
        ? { aac: aacTone, lpcm: lpcmTone }[content.audio]()
        : undefined;
    this.soundFramesSent = Math.floor(this.soundFramesDue);
    this.nextFrame = 0;
  }

  sendKeyFrame(): void {
    this.nextFrame = 0;
  }

  play(): void {
    this.pause();
    let due = performance.now();
    const tick = (): void => {
      this.sendFrame();
      // A test that has held up the event loop causes no burst.
      due = Math.max(due + 1000 / FRAME_RATE, performance.now());
      this.timer = setTimeout(tick, due - performance.now());
    };
    tick();
  }

  pause(): void {
    clearTimeout(this.timer);
  }

  close(): void {
    this.pause();
    this.socket.close();
  }

  private get soundFramesDue(): number {
    const samples = (this.framesSent * SAMPLE_RATE) / FRAME_RATE;
    return this.sound ? samples / this.sound.samplesPerFrame : 0;
  }

  sendFrame(): void {
    const { frames, audio, splitsFrames } = this.content;
    const { packer, sound } = this;
    const index = this.nextFrame++ % frames.length;
    const frame = frames[index] ?? Buffer.alloc(0);
    const time = ++this.framesSent * TICKS_PER_FRAME;
    const parts = splitsFrames ? [frame.subarray(0, -4), frame.subarray(-4)] : [frame];
    const packets = [
      ...packer.tables(time),
      ...parts.flatMap((part) => packer.frame('video', part, time)),
    ];
    for (; audio && sound && this.soundFramesSent < this.soundFramesDue; this.soundFramesSent++) {
      const { samplesPerFrame, frames: sounds } = sound;
      const at = Math.round((this.soundFramesSent * samplesPerFrame * 90_000) / SAMPLE_RATE);
      const payload = sounds[this.soundFramesSent % sounds.length] ?? Buffer.alloc(0);
      packets.push(...packer.frame(audio, payload, at + TICKS_PER_FRAME));
    }

    this.emit('frame', index);
    const isLost = this.framesToLose > 0 && this.framesToLose-- > 0;
    while (packets.length > 0) {
      const head = Buffer.from([0x80, 33, 0, 0, 0, 0, 0, 0, 0xde, 0xad, 0xbe, 0xef]);
      head.writeUInt16BE(this.sequence++ & 0xffff, 2);
      head.writeUInt32BE(time, 4);
      const datagram = Buffer.concat([head, ...packets.splice(0, PACKETS_PER_DATAGRAM)]);
      if (!isLost) this.socket.send(datagram, this.to.port, this.to.address);
    }
  }
}
