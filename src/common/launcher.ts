import { spawn, type ChildProcess } from 'node:child_process';

const READY = /^Mullion is ready on (\S+) \(\d+x\d+, (\w+), (\w+), Wayland display (.+)\)$/m;

export type Command = readonly [string, ...string[]];

export interface LaunchOptions {
  /** Added to this process's environment. */
  env?: NodeJS.ProcessEnv;
  /** Passes its output on to this process's. */
  echo?: boolean;
}

export interface Ready {
  endpoint: string;
  backend: string;
  renderer: string;
  /** The path of Weston's socket. */
  display: string;
}

/** A running bin/mullion. */
export class Launcher {
  /** Both streams, so far. */
  output = '';
  /** Rejects, with the output, if it ends before it is ready. */
  readonly ready: Promise<Ready>;
  /** The exit status, once every process has let go of the output. */
  readonly ended: Promise<number | null>;
  readonly process: ChildProcess;

  constructor([program, ...args]: Command, { env, echo }: LaunchOptions = {}) {
    const child = spawn(program, args, {
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.process = child;
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => {
        this.output += text;
        if (echo) process[stream].write(text);
      });
    }
    this.ended = new Promise((resolve) => child.on('close', resolve));
    this.ready = new Promise((resolve, reject) => {
      child.on('error', reject);
      child.stdout.on('data', () => {
        const [, endpoint, backend, renderer, display] = READY.exec(this.output) ?? [];
        if (endpoint && backend && renderer && display)
          resolve({ endpoint, backend, renderer, display });
      });
      void this.ended.then((status) => {
        reject(new Error(`Mullion ended with status ${String(status)}:\n${this.output}`));
      });
    });
    // A caller that expects the start to fail looks at `ended` alone.
    this.ready.catch(() => undefined);
  }

  stop(): Promise<number | null> {
    this.process.kill('SIGTERM');
    return this.ended;
  }
}
