import { endsWithin } from '../../../common/waiting.ts';
import type { Compositor } from '../../platform/compositor/compositor.ts';

/** What a change needs before it can be shown whole. */
export interface Needs {
  /** Windows that have yet to draw. */
  drawings: Promise<unknown>[];
  /** Whether one of those windows is on the screen meanwhile, where it would show too early. */
  holdsScreen: boolean;
}

/** Commits a change once its windows have drawn. Changes that come meanwhile go with it. */
export class CommitBarrier {
  private readonly awaited: Promise<unknown>[] = [];
  private opening?: Promise<void>;
  private isHolding = false;

  constructor(
    private readonly compositor: Compositor,
    private readonly waitMs: number,
  ) {}

  get isWaiting(): boolean {
    return this.opening !== undefined;
  }

  commit({ drawings, holdsScreen }: Needs): Promise<void> {
    if (drawings.length > 0) {
      this.awaited.push(...drawings);
      this.isHolding ||= holdsScreen;
      this.compositor.prepare(holdsScreen ? this.waitMs : 0);
      this.opening ??= this.open();
    }
    return this.opening ?? this.compositor.commit();
  }

  private async open(): Promise<void> {
    const deadline = performance.now() + this.waitMs;
    while (this.awaited.length > 0) {
      const all = Promise.all(this.awaited.splice(0));
      if (!(await endsWithin(all, deadline - performance.now()))) this.awaited.length = 0;
    }
    const { isHolding } = this;
    this.opening = undefined;
    this.isHolding = false;
    await this.compositor.commit();
    // Otherwise the caller's next change could hold the screen before it has shown this one.
    if (isHolding) await this.compositor.settle();
  }
}
