import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { endsWithin } from '../../src/common/waiting.ts';
import type { Scope } from './scope.ts';

const GRACE_MS = 2000;

/** A program that runs until its scope is released. */
export class Daemon {
  readonly process: ChildProcessWithoutNullStreams;
  readonly pid: number;
  /** Rejects, with its error output, when it ends. Race it against what is awaited from it. */
  readonly failure: Promise<never>;

  constructor(scope: Scope, program: string, args: readonly string[], env: NodeJS.ProcessEnv) {
    // A session of its own, as bin/mullion gives its children: the scheduler may share the CPU out
    // by session, and its whole group can be killed.
    const child = spawn(program, args, { env: { ...process.env, ...env }, detached: true });
    let log = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => (log += text));
    child.stdin.on('error', () => undefined);
    this.failure = new Promise((_resolve, reject) => {
      child.on('error', reject);
      child.on('close', (status, signal) => {
        reject(new Error(`${program} ended with ${String(signal ?? status)}:\n${log}`));
      });
    });
    this.failure.catch(() => undefined);
    if (child.pid === undefined) throw new Error(`Cannot run ${program}.`);
    this.process = child;
    this.pid = child.pid;
    scope.defer(() => this.stop());
  }

  private async stop(): Promise<void> {
    this.process.kill('SIGTERM');
    await endsWithin(this.failure, GRACE_MS);
    try {
      process.kill(-this.pid, 'SIGKILL');
    } catch {
      // Nothing was left of its group.
    }
    await endsWithin(this.failure, GRACE_MS);
  }
}
