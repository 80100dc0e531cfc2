// The client of native/probe, the Weston module that fakes devices and watches frames.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { ROOT } from '../../scripts/launch.ts';
import { Sequence } from '../../src/common/waiting.ts';

export const PROBE_MODULE =
  process.env.MULLION_PROBE ?? `${ROOT}build/native/probe/mullion-probe.so`;

const TOUCH_PHASES = { down: 0, up: 1, move: 2 };
const HARDWARE_COMMAND = /^(plug|connect|disconnect)\b/;

/** What makes bin/mullion's Weston load the probe. */
export function probeEnvironment(socket: string, westonFlags = ''): NodeJS.ProcessEnv {
  return {
    MULLION_WESTON_ARGS: `--modules=${PROBE_MODULE} ${westonFlags}`,
    MULLION_PROBE_SOCKET: socket,
  };
}

export class Probe {
  /** Whether a device or a screen has been plugged in or out. */
  hasChangedHardware = false;
  private readonly answers: AsyncIterator<string, undefined>;
  private readonly commands = new Sequence();

  private constructor(private readonly socket: Socket) {
    // Its answers end when Weston does.
    const lines = createInterface(socket).on('error', () => undefined);
    this.answers = lines[Symbol.asyncIterator]();
  }

  static async connect(path: string): Promise<Probe> {
    const socket = connect(path);
    await once(socket, 'connect');
    return new Probe(socket);
  }

  /** Plugs in a keyboard and a mouse, on a seat that was not there before. */
  async plug({ touchScreen = false } = {}): Promise<void> {
    await this.ask(touchScreen ? 'plug touch' : 'plug');
  }

  async unplug(): Promise<void> {
    await this.ask('unplug');
  }

  /** Takes an evdev code. Without `down`, presses and releases in one step, so that no stall holds it. */
  async key(code: number, down?: boolean): Promise<void> {
    await (down === undefined ? this.ask('press', code) : this.ask('key', code, +down));
  }

  async button(down: boolean, button = 0x110): Promise<void> {
    await this.ask('button', button, +down);
  }

  async click(button?: number): Promise<void> {
    for (const down of [true, false]) await this.button(down, button);
  }

  async moveMouseBy(x: number, y: number): Promise<void> {
    await this.ask('mouse', x, y);
  }

  async turnWheel(notches: number): Promise<void> {
    await this.ask('wheel', notches * 10);
  }

  /** In the panel's pixels, which no rotation changes. */
  async touch(phase: keyof typeof TOUCH_PHASES, x: number, y: number, finger = 0): Promise<void> {
    await this.ask('touch', finger, TOUCH_PHASES[phase], x, y);
  }

  /** In one step, since a touch that a stall draws out is no click. */
  async tap(x: number, y: number): Promise<void> {
    await this.ask('tap', x, y);
  }

  /** Since the start: the frames that Weston composed, and the buffers that all clients drew. */
  async counts(): Promise<{ frames: number; buffers: number }> {
    const [frames = NaN, buffers = NaN] = (await this.ask('counts')).split(' ').map(Number);
    return { frames, buffers };
  }

  /** The buffers of the main process's check window, which `counts` leaves out. */
  async checks(): Promise<number> {
    return Number(await this.ask('checks'));
  }

  /** Once Weston has nothing to compose, it composes no more. It goes on answering. */
  async stallRepaints(): Promise<void> {
    await this.ask('stall');
  }

  /** Has Weston compose this many frames. */
  async waitFrames(count: number): Promise<void> {
    await this.ask('frames', count);
  }

  /** Starts to look in each composed frame for this colour (`rrggbb`) at this pixel. */
  async watch(x: number, y: number, colour: string): Promise<void> {
    await this.ask('watch', x, y, colour);
  }

  /** Waits for the watched colour, and gives its first frame's time on process.hrtime's clock. */
  async seen(): Promise<bigint> {
    return BigInt(await this.ask('seen'));
  }

  /** Replaces the screen, if there is one. */
  async connectScreen(width: number, height: number): Promise<void> {
    await this.ask('connect', width, height);
  }

  async disconnectScreen(): Promise<void> {
    await this.ask('disconnect');
  }

  /** Writes every composed frame to the file, in the form that frames.c gives. */
  async startRecording(path: string): Promise<void> {
    await this.ask('record', path);
  }

  async stopRecording(): Promise<void> {
    await this.ask('stop');
  }

  close(): void {
    this.socket.destroy();
  }

  private ask(...words: (string | number)[]): Promise<string> {
    if (HARDWARE_COMMAND.test(String(words[0]))) this.hasChangedHardware = true;
    return this.commands.run(async () => {
      this.socket.write(`${words.join(' ')}\n`);
      const { value: answer = 'error: Weston has ended' } = await this.answers.next();
      if (answer.startsWith('error')) throw new Error(`probe ${words.join(' ')}: ${answer}`);
      return answer;
    });
  }
}
