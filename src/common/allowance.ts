import type { Pace } from './throttle.ts';

/** A token bucket, for what must be answered at once and so cannot wait in a Throttle. */
export class Allowance {
  private left: number;
  private countedAt: number;

  constructor(
    private readonly pace: Pace,
    private readonly now = (): number => performance.now(),
  ) {
    this.left = pace.burst;
    this.countedAt = now();
  }

  /**
   * Returns false, and takes nothing, if less than one token is left. A larger cost leaves a debt.
   */
  take(cost = 1): boolean {
    const { burst, intervalMs } = this.pace;
    const now = this.now();
    this.left = Math.min(burst, this.left + (now - this.countedAt) / intervalMs);
    this.countedAt = now;
    if (this.left < 1) return false;
    this.left -= cost;
    return true;
  }
}
