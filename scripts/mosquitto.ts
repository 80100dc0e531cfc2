// A Mosquitto on loopback, for the tests, the benchmark and the demo.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from './launch.ts';

const UNPACKED = `${ROOT}build/mosquitto/usr`;
const LIBRARIES = `${UNPACKED}/lib`;

/** Finds Mosquitto's programs where set-up has unpacked them, or else the system's. */
export const mosquittoEnv = (): NodeJS.ProcessEnv => ({
  ...process.env,
  PATH: `${UNPACKED}/sbin:${UNPACKED}/bin:${process.env.PATH ?? ''}:/usr/sbin`,
  LD_LIBRARY_PATH: (existsSync(LIBRARIES) ? readdirSync(LIBRARIES) : [])
    .map((name) => join(LIBRARIES, name))
    .join(':'),
});

export class Mosquitto {
  readonly url: string;
  /** What the broker has logged. */
  readonly lines: string[] = [];
  private readonly file: string;
  private child?: ChildProcess;

  /** `settings` are lines of mosquitto.conf that follow the listener's, or else the whole file. */
  constructor(
    readonly folder: string,
    readonly port: number,
    settings: readonly string[] | string = ['allow_anonymous true'],
  ) {
    this.url = `mqtt://127.0.0.1:${port}`;
    this.file = join(folder, 'mosquitto.conf');
    mkdirSync(folder, { recursive: true });
    const common = [`user ${userInfo().username}`, 'set_tcp_nodelay true'];
    const own =
      typeof settings === 'string' ? [settings] : [`listener ${port} 127.0.0.1`, ...settings];
    writeFileSync(this.file, [...common, ...own, ''].join('\n'));
  }

  get pid(): number | undefined {
    return this.child?.pid;
  }

  /** Resolves once the broker listens. It may be started again after `stop`. */
  start(): Promise<this> {
    const child = spawn('mosquitto', ['-c', this.file], {
      env: mosquittoEnv(),
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    this.child = child;
    return new Promise((resolve, reject) => {
      child.on('error', (cause) => {
        reject(new Error("Mosquitto is missing. Run 'npm run setup -- fleet'.", { cause }));
      });
      child.on('close', () => reject(new Error(`Mosquitto has ended:\n${this.lines.join('\n')}`)));
      createInterface(child.stderr).on('line', (line) => {
        this.lines.push(line);
        if (/mosquitto version \S+ running/.test(line)) resolve(this);
      });
    });
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    const { child } = this;
    this.child = undefined;
    if (child?.kill(signal)) await once(child, 'close');
  }
}
