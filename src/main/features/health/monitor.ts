import { isDeepStrictEqual } from 'node:util';
import type { Health } from '../../../common/health.ts';
import type { Problem } from '../../../generated/api.ts';
import type { Core } from '../../core/core.ts';
import type { HealthFile } from './health-file.ts';

const keyOf = ({ kind, id }: Pick<Problem, 'kind' | 'id'>): string => `${kind} ${id}`;

/** Gathers every feature's problems, keeps since when each has held, and tells each change. */
export class Monitor {
  /** Undefined until the first reading. */
  private last?: Health;
  /** When the problems began that were known at the last reading, or to the last main process. */
  private since: Map<string, number>;
  /** The last main process's problems that this one has not found yet. */
  private readonly awaited: Map<string, number>;
  private isOpen = false;
  private pending?: NodeJS.Immediate;

  constructor(
    private readonly core: Pick<Core, 'hooks' | 'events' | 'config'>,
    private readonly file: Pick<HealthFile, 'inherited' | 'write'>,
  ) {
    this.since = new Map(file.inherited.map((problem) => [keyOf(problem), problem.since]));
    this.awaited = new Map(this.since);
  }

  /** Until now the scene was still being restored. */
  open(): void {
    this.isOpen = true;
    this.readSoon();
    // Some problems take a while to be found again.
    if (this.awaited.size > 0)
      setTimeout(() => this.awaited.clear(), this.core.config.recovery.browser_hang_ms);
  }

  close(): void {
    this.isOpen = false;
    clearImmediate(this.pending);
  }

  readonly readSoon = (): void => {
    if (this.isOpen) this.pending ??= setImmediate(this.read);
  };

  readonly read = (): Health => {
    clearImmediate(this.pending);
    this.pending = undefined;
    const problems = this.gather();
    const health = { healthy: problems.length === 0, problems };
    if (this.isOpen && !isDeepStrictEqual(health, this.last)) this.tell(health);
    return health;
  };

  /** Findings of one kind and window are one problem. */
  private gather(): Problem[] {
    const now = Date.now();
    const problems = new Map<string, Problem>();
    for (const { kind, id = 0, message } of this.core.hooks.all('problems').flatMap((of) => of())) {
      const key = keyOf({ kind, id });
      const known = problems.get(key);
      const since = this.since.get(key) ?? this.awaited.get(key) ?? now;
      if (!known) problems.set(key, { kind, id, message, since });
      else if (!known.message.includes(message)) known.message += ` ${message}`;
    }
    return [...problems.values()].sort((a, b) => a.since - b.since);
  }

  private tell(health: Health): void {
    const { healthy, problems } = health;
    // A subscriber may have lost the last event to a restart, so a lasting problem is told again.
    const known = this.last ? this.since : new Map<string, number>();
    const hasChanged =
      problems.length !== this.since.size || problems.some((one) => !known.has(keyOf(one)));
    this.last = health;
    this.since = new Map(problems.map((problem) => [keyOf(problem), problem.since]));
    for (const key of this.since.keys()) this.awaited.delete(key);
    this.file.write(health);
    if (!hasChanged) return;
    const kinds = [...new Set(problems.map(({ kind }) => kind))];
    this.core.events.publish(
      'SYSTEM_EV_HEALTH_CHANGED',
      healthy ? 'healthy' : kinds.join(),
      health,
    );
  }
}
