// Runs mullion-cec, whose first comment has its lines, and joins it to the screen and the keys.
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { createInterface } from 'node:readline';
import { messageOf } from '../../../../common/text.ts';
import { backOff } from '../../../../common/waiting.ts';
import { log } from '../../../base/log.ts';
import type { Core } from '../../../core/core.ts';
import { keyOfName } from '../../../core/input/key-arguments.ts';
import { spawnApart } from '../../../platform/linux/spawn-apart.ts';
import type { Power } from '../power.ts';
import type { Config } from '../settings.ts';
import { parseCecAddress } from '../values.ts';
import { findAdapters } from './adapters.ts';
import { HeldKey } from './keys.ts';
import { NOBODY, PlaybackDevice } from './playback-device.ts';

const RECORD_BYTES = 17;
const RETRY_MS = { first: 1000, max: 30_000 };

export class Cec {
  private readonly device: PlaybackDevice;
  private readonly key: HeldKey;
  private helper?: ChildProcessWithoutNullStreams;
  /** Why there is no helper. Each cause is logged once. */
  private fault?: string;
  private failures = 0;
  private timer?: NodeJS.Timeout;
  private isStopped = false;

  /** After a crash the TV is left as it is. */
  constructor(
    { events, activity, keyRouter, saveSoon }: Core,
    private readonly config: Config['cec'],
    private readonly power: Power,
    saved?: { isSelected: boolean },
  ) {
    this.key = new HeldKey((name, action) => {
      activity.noteInput();
      keyRouter
        .route({ key: keyOfName(name), action, source: 'device' })
        .catch((error: unknown) => {
          log(`A key of the TV's remote was lost: ${messageOf(error)}`);
        });
    });
    const setPower = (isOn: boolean): void => {
      if (isOn !== power.isOn) void power.set(isOn, 'tv');
    };
    this.device = new PlaybackDevice(
      {
        isOn: () => power.isOn,
        setPower,
        noteTv(state) {
          events.publish('SYSTEM_EV_TV_CHANGED', state, { state });
          saveSoon();
          if (state === 'standby' && config.follow_standby) setPower(false);
        },
        send: (message) => {
          const record = Buffer.alloc(RECORD_BYTES);
          record.set([message.length, ...message]);
          this.helper?.stdin.write(record);
        },
        key: this.key,
      },
      saved?.isSelected ?? false,
    );
    if (!saved && power.isOn) this.device.show();
  }

  get isSelected(): boolean {
    return this.device.isSelected;
  }

  /** A sentence for the console. */
  get status(): string {
    if (!this.device.hasAddress) return this.fault ?? 'No TV is connected.';
    return this.isSelected ? 'The TV shows the box.' : 'The TV is off, or shows another input.';
  }

  followScreen(): void {
    if (this.power.state.cause === 'tv') return;
    if (this.power.isOn) this.device.show();
    else this.device.standBy();
  }

  start(): void {
    const { device, name, physical_address: address } = this.config;
    const adapters = findAdapters(device);
    if (adapters.length === 0) {
      this.retry('there is no /dev/cec*');
      return;
    }
    const args = [name, String(parseCecAddress(address)), ...adapters];
    const child = spawnApart(process.env.MULLION_CEC ?? 'mullion-cec', args, { hasPipes: true });
    const helper = (this.helper = child as ChildProcessWithoutNullStreams);
    let cause: string | undefined;
    helper.stdin.on('error', () => undefined);
    helper.on('error', (error) => (cause = `mullion-cec cannot be run: ${error.message}`));
    createInterface(helper.stderr).on('line', (line) => (cause = line));
    createInterface(helper.stdout).on('line', (line) => this.read(line));
    helper.on('close', (status, signal) => {
      this.helper = undefined;
      this.device.setAddress(0, NOBODY);
      this.retry(cause ?? `mullion-cec has ended with ${String(signal ?? status)}`);
    });
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
    this.key.release();
    this.helper?.stdin.end();
  }

  private read(line: string): void {
    if (this.isStopped) return;
    const [kind, first = '', second] = line.split(' ');
    if (kind === 'message') {
      this.device.receive([...Buffer.from(first, 'hex')]);
      return;
    }
    this.device.setAddress(Number(first), Number(second));
    this.fault = undefined;
    if (this.device.hasAddress) this.failures = 0;
  }

  /** A USB adapter may be plugged in later. */
  private retry(cause: string): void {
    if (this.isStopped) return;
    const fault = `The TV cannot be driven: ${cause}.`;
    if (fault !== this.fault) log(fault);
    this.fault = fault;
    const waitMs = backOff(RETRY_MS.first, RETRY_MS.max, this.failures++);
    this.timer = setTimeout(() => this.start(), waitMs);
  }
}
