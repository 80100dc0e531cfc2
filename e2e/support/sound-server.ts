// A real sound server with null sinks and no hardware, and an ear on each sink's monitor.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';
import { eventually, expect, test as base } from './fixtures.ts';
import { run } from './processes.ts';

const UNPACKED = `${ROOT}build/sound-servers/usr`;
const RATE = 48_000;
/** The ear judges the last tenth of a second. */
const HEARD_BYTES = (4 * RATE) / 10;

/** Where set-up has unpacked a file. Undefined where the system's own is used. */
export const unpacked = (name: RegExp) =>
  (existsSync(UNPACKED)
    ? readdirSync(UNPACKED, { recursive: true, withFileTypes: true })
    : []
  ).find((entry) => name.test(entry.name))?.parentPath;

/** A page that plays a tone for ever, with this amplitude. */
export const tone = (amplitude: number) => `<script>
  const context = new AudioContext({ latencyHint: 'playback' }), source = new OscillatorNode(context);
  source.connect(new GainNode(context, { gain: ${amplitude} })).connect(context.destination);
  source.start();
</script>`;

/** What the sound servers make of a volume. */
export const gainAt = (volume: number) => (volume / 100) ** 3;

export class SoundServer {
  readonly address: string;
  /** For Mullion. ALSA knows of no device, so none of this machine's is ever used. */
  readonly env: Record<string, string>;

  private readonly own: Record<string, string>;
  private readonly running: ChildProcess[] = [];
  private readonly modules = new Map<string, string>();

  constructor(readonly folder: string) {
    mkdirSync(folder, 0o700);
    this.address = `unix:${folder}/socket`;
    this.env = { PULSE_SERVER: this.address, ALSA_CONFIG_PATH: this.write('alsa.conf', '') };
    const libraries = [/^module-null-sink\.so$/, /^libpulsecore/, /^libwireplumber-[\d.]+so/];
    this.own = {
      ...this.env,
      PATH: `${UNPACKED}/bin:${process.env.PATH}`,
      LD_LIBRARY_PATH: libraries.flatMap((name) => unpacked(name) ?? []).join(':'),
      ...{ HOME: folder, XDG_RUNTIME_DIR: folder, LC_ALL: 'C' },
      ...{ XDG_CONFIG_HOME: folder, XDG_STATE_HOME: folder, DISPLAY: '' },
      DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${folder}/no-bus`,
      DBUS_SESSION_BUS_ADDRESS: `unix:path=${folder}/no-bus`,
    };
  }

  write(name: string, content: string) {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  launch(command: string, args: string[], env: Record<string, string | undefined> = {}) {
    const child = spawn(command, args, {
      env: { ...this.own, ...env },
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    this.running.push(child);
    return child;
  }

  /** Starts PulseAudio with one sink, `speakers`. The socket comes last, once that is there. */
  async start() {
    const modules = unpacked(/^module-null-sink\.so$/);
    rmSync(`${this.folder}/socket`, { force: true });
    this.launch('pulseaudio', [
      ...['-n', '--exit-idle-time=-1', '--disable-shm', '--use-pid-file=no'],
      ...['--realtime=no', '--high-priority=no', ...(modules ? ['-p', modules] : [])],
      ...['-L', `module-null-sink sink_name=speakers rate=${RATE} norewinds=1`],
      ...['-L', `module-native-protocol-unix auth-anonymous=1 socket=${this.folder}/socket`],
    ]);
    await eventually(() => this.pactl('get-default-sink')).toBe('speakers');
  }

  /** Ends the server as a crash would. */
  async kill() {
    for (const child of this.running.splice(0).reverse()) {
      if (child.kill('SIGKILL')) await once(child, 'exit');
    }
  }

  /** Another program's use of the server. */
  async pactl(...args: string[]) {
    const { status, stdout, stderr } = await run('pactl', args, this.own);
    expect(status, stderr).toBe(0);
    return stdout.trim();
  }

  async plug(sink: string, description = sink) {
    const properties = `sink_properties="device.description='${description}'"`;
    const args = [`sink_name=${sink}`, `rate=${RATE}`, 'norewinds=1', properties];
    this.modules.set(sink, await this.pactl('load-module', 'module-null-sink', ...args));
  }

  async unplug(sink: string) {
    await this.pactl('unload-module', this.modules.get(sink)!);
  }

  /** Waits until what comes out of the sink from now on peaks at this amplitude, within a tenth. */
  async hears(sink: string, amplitude: number) {
    const format = ['--format=s16le', '--channels=2', `--rate=${RATE}`, '--latency-msec=30'];
    const ear = this.launch('parec', ['-d', `${sink}.monitor`, ...format]);
    let [heard, total] = [Buffer.alloc(0), 0];
    ear.stdout.on('data', (chunk: Buffer) => {
      total += chunk.length;
      heard = Buffer.concat([heard, chunk]).subarray(-HEARD_BYTES - (total % 2));
    });
    await eventually(() => {
      if (total < HEARD_BYTES) return 'nothing yet';
      let peak = 0;
      for (let at = 0; at < HEARD_BYTES; at += 2)
        peak = Math.max(peak, heard.readInt16LE(at) / 2 ** 15);
      return Math.abs(peak - amplitude) <= amplitude / 10 ? amplitude : peak;
    }).toBe(amplitude);
    ear.kill('SIGKILL');
    await once(ear, 'exit');
  }
}

export const test = base.extend<{ sound: SoundServer }>({
  sound: async ({ folder }, use) => {
    const server = new SoundServer(join(folder, 'sound'));
    await use(server);
    await server.kill();
  },
});
