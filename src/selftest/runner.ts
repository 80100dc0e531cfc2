import { ConnectionError } from '../client/index.ts';
import { messageOf } from '../common/text.ts';
import type { Box } from './box.ts';
import { Mismatch, NotApplicable, type Result } from './result.ts';
import type { Check } from './checks/check.ts';
import { Instance, UsageError } from './instance.ts';
import type { Options } from './options.ts';
import { Site } from './site.ts';

const MAX_LOG_LINES = 20;

const START = { name: 'start', expected: 'Mullion starts, and has a screen' };

/** Makes checks one after the other, each on an empty screen. */
export class Runner {
  private instance?: Instance;
  private site?: Site;
  private box?: Box;
  private isStopped = false;

  constructor(private readonly options: Options) {}

  async *run(checks: readonly Check[]): AsyncGenerator<Result> {
    for (const check of checks) {
      if (!this.box) {
        const started = await this.attempt(START, () => this.start());
        if (this.isOver()) return;
        if (check === checks[0] || started.result === 'failed') yield started;
      }
      const { box } = this;
      if (!box) return;
      const result = await this.attempt(check, async () => {
        await box.reset();
        await check.run(box);
        return box.seen.join('; ');
      });
      if (this.isOver()) return;
      yield result;
      // What a failure has left behind must not fail the next check.
      if (result.result === 'failed') await this.stopInstance();
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.stopInstance();
    this.site?.stop();
  }

  private isOver(): boolean {
    return this.isStopped;
  }

  private async start(): Promise<string> {
    this.site ??= await Site.start();
    if (this.isStopped) return '';
    this.instance = new Instance(this.options);
    this.box = await this.instance.start(this.site);
    const { ready, screen } = this.box;
    return `${ready.backend} backend, ${ready.renderer} renderer, ${screen.width}x${screen.height}`;
  }

  private async stopInstance(): Promise<void> {
    this.box = undefined;
    await this.instance?.stop();
  }

  private async attempt(
    { name, expected }: Omit<Check, 'run'>,
    work: () => Promise<string>,
  ): Promise<Result> {
    const startedAt = performance.now();
    const end = (result: Result['result'], seen: string): Result => {
      const seconds = Math.round(performance.now() - startedAt) / 1000;
      const log = this.instance?.takeLog().slice(-MAX_LOG_LINES) ?? [];
      return { name, result, expected, seen, seconds, ...(result === 'failed' && { log }) };
    };
    try {
      return end('passed', await work());
    } catch (error) {
      if (error instanceof UsageError) throw error;
      if (error instanceof ConnectionError && !this.isStopped)
        await this.instance?.untilLossIsLogged();
      if (error instanceof Mismatch) expected += ` (${error.expected})`;
      return end(error instanceof NotApplicable ? 'not applicable' : 'failed', messageOf(error));
    }
  }
}
