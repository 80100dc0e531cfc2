// Keeps one of the mixer programs running.
import type { ChildProcess, ChildProcessWithoutNullStreams } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { messageOf } from '../../../../common/text.ts';
import { backOff, endsWithinSteps } from '../../../../common/waiting.ts';
import { log } from '../../../base/log.ts';
import { helperEnvironment } from '../../../platform/linux/buses.ts';
import { spawnApart } from '../../../platform/linux/spawn-apart.ts';
import { ReportReader, type Report } from './report.ts';

/** The program ends itself after 10 s, unless it has been stopped. */
const STUCK_MS = 12_000;
const RESTART = { firstMs: 1000, maxMs: 60_000, stableMs: 60_000 };
/** The loader's, for a library that the box lacks. */
const CANNOT_LOAD = 127;

export class MixerProgram {
  /** Undefined while the program starts. */
  report?: Report;

  private readonly name: string;
  private child?: ChildProcess;
  /** Takes the outcome of the start, or of the command that is under way. */
  private settle?: (failure?: string) => void;
  private failures = 0;
  private restarting?: NodeJS.Timeout;

  constructor(
    private readonly path: string,
    private readonly onChange: () => void,
  ) {
    this.name = basename(path);
    if (existsSync(path)) this.start();
    else this.report = { absent: `${this.name} is not installed` };
  }

  /** One at a time, and only while there is a report. Resolves to why it has failed, if it has. */
  send(command: string): Promise<string | undefined> {
    if (!this.child || !this.report) return Promise.resolve(`${this.name} is not running`);
    this.child.stdin?.write(`${command}\n`);
    return this.expectAnswer(this.child);
  }

  /** The program has nothing to finish. */
  stop(): void {
    const { child } = this;
    this.child = undefined;
    clearTimeout(this.restarting);
    child?.kill('SIGKILL');
    this.settle?.('another mixer has taken over');
  }

  private expectAnswer(child: ChildProcess): Promise<string | undefined> {
    const answer = new Promise<string | undefined>((resolve) => (this.settle = resolve));
    void endsWithinSteps(answer, STUCK_MS).then((hasCome) => hasCome || child.kill('SIGKILL'));
    return answer;
  }

  private start(): void {
    try {
      this.run();
    } catch (error) {
      // The box is out of memory or of descriptors. Nobody expects a change from a constructor.
      const cause = `${this.name} cannot be run (${messageOf(error)})`;
      this.restarting = setTimeout(() => this.handleEnd(cause, true));
    }
  }

  private run(): void {
    const startedAt = performance.now();
    const child = spawnApart(this.path, [], { env: helperEnvironment(), hasPipes: true });
    const { stdin, stdout, stderr } = child as ChildProcessWithoutNullStreams;
    const reader = new ReportReader();
    let [lastLine, hasReported] = ['', false];
    this.child = child;
    void this.expectAnswer(child);
    child.on('error', (error) => (lastLine = error.message));
    stdin.on('error', () => undefined);
    createInterface(stderr).on('line', (line) => (lastLine = line.slice(0, 200)));
    createInterface(stdout).on('line', (line) => {
      const message = this.child === child ? reader.read(line) : undefined;
      if (!message) return;
      if ('answer' in message) {
        this.settle?.(message.answer.failure);
        return;
      }
      if (!hasReported) this.settle?.();
      hasReported = true;
      this.take(message.report);
    });
    child.on('close', (status, signal) => {
      if (this.child !== child) return;
      if (performance.now() - startedAt > RESTART.stableMs) this.failures = 0;
      const how = signal ? `was ended by ${signal}` : `ended with status ${String(status)}`;
      const isStuck = signal === 'SIGALRM';
      const cause = isStuck ? 'got no answer in time' : `${how}${lastLine && ` (${lastLine})`}`;
      this.handleEnd(`${this.name} ${cause}`, status !== CANNOT_LOAD);
    });
  }

  private handleEnd(cause: string, mayRestart: boolean): void {
    this.child = undefined;
    this.settle?.(cause);
    if (!mayRestart) {
      this.take({ absent: cause });
      return;
    }
    // After a single failure, calls wait for the next run and do not go to another mixer.
    if (this.failures++ === 0) {
      log(`${cause}. It is started again.`);
      this.take(undefined);
      this.start();
      return;
    }
    const waitMs = backOff(RESTART.firstMs, RESTART.maxMs, this.failures - 2);
    this.restarting = setTimeout(() => this.start(), waitMs);
    this.take({ absent: cause });
  }

  private take(report: Report | undefined): void {
    this.report = report;
    this.onChange();
  }
}
