// One run of mullion-player.
import type { ChildProcess, ChildProcessWithoutNullStreams } from 'node:child_process';
import { createInterface } from 'node:readline';
import { endsWithin } from '../../../../common/waiting.ts';
import { log } from '../../../base/log.ts';
import { helperEnvironment } from '../../../platform/linux/buses.ts';
import { spawnApart } from '../../../platform/linux/spawn-apart.ts';

const STOP_MS = 2000;
const FAULTS = ['SIGSEGV', 'SIGBUS', 'SIGILL', 'SIGFPE', 'SIGABRT'];
/** The player calls with no keys, and fetches only from the relay, on loopback. */
const NOT_INHERITED = /^(RPCZ_|LOCATEL_RPCZ_)|_proxy$/i;

function environmentFor(socket: string): NodeJS.ProcessEnv {
  const kept = Object.entries(helperEnvironment()).filter(([name]) => !NOT_INHERITED.test(name));
  return {
    ...Object.fromEntries(kept),
    RPCZ_CHANNEL: `ipc://${socket}`,
    GIO_USE_PROXY_RESOLVER: 'dummy',
  };
}

export class PlayerProcess {
  /** Resolves once the player is subscribed, or to false if it ends before that. */
  readonly ready: Promise<boolean>;
  /** Resolves to what became of it, as in "ended with status 1". */
  readonly ended: Promise<string>;
  wasAskedToStop = false;

  private readonly child: ChildProcess;
  private cause?: string;

  constructor(program: string, flags: string[], socket: string) {
    const env = environmentFor(socket);
    const child = (this.child = spawnApart(program, flags, { env, hasPipes: true }));
    const { stdin, stdout, stderr } = child as ChildProcessWithoutNullStreams;
    let lastLine = '';
    stdin.on('error', () => undefined);
    createInterface(stderr).on('line', (line) => {
      // Any part of a stream's URL may be a secret.
      lastLine = line.replace(/(\w+:\/\/)\S+/g, '$1…').trim() || lastLine;
      log(`mullion-player: ${lastLine}`, 'debug');
    });
    const exited = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(`cannot be run (${error.message})`));
      child.on('exit', (status, signal) => {
        resolve(signal ? `was ended by ${signal}` : `ended with status ${String(status)}`);
      });
    });
    const closed = new Promise((resolve) => stderr.on('close', resolve));
    this.ended = exited.then(async (how) => {
      // A child of the player's may keep the pipe open.
      await endsWithin(closed, 100);
      for (const stream of [stdin, stdout, stderr]) stream.destroy();
      return this.cause ?? (lastLine && child.exitCode ? `${how} (${lastLine})` : how);
    });
    this.ready = new Promise((resolve) => {
      createInterface(stdout).on('line', (line) => line === 'ready' && resolve(true));
      void this.ended.then(() => resolve(false));
    });
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** It was ended by a fault of its own, as a bad decoder causes. */
  get hasFaulted(): boolean {
    return FAULTS.includes(this.child.signalCode ?? '');
  }

  async stop(): Promise<void> {
    this.wasAskedToStop = true;
    this.child.stdin?.end();
    if (!(await endsWithin(this.ended, STOP_MS))) this.kill('did not end when asked');
    await this.ended;
  }

  kill(cause: string): void {
    this.cause ??= cause;
    this.child.kill('SIGKILL');
  }
}
