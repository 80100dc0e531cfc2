export interface Pace {
  burst: number;
  intervalMs: number;
}

interface Task {
  run: () => void;
  /** Called instead, if a later one under the same key takes its place. */
  drop?: () => void;
}

/** Lets a burst through, then one task an interval. Under each key only the latest waits. */
export class Throttle {
  private readonly waiting = new Map<string, Task>();
  private allowance: number;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly pace: Pace) {
    this.allowance = pace.burst;
  }

  add(key: string, task: Task): void {
    const older = this.waiting.get(key);
    this.waiting.delete(key);
    this.waiting.set(key, task);
    older?.drop?.();
    this.runWhatMay();
  }

  private runWhatMay(): void {
    for (const [key, task] of this.waiting) {
      if (this.allowance === 0) break;
      this.allowance--;
      this.waiting.delete(key);
      task.run();
    }
    if (this.allowance === this.pace.burst) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.allowance++;
      this.runWhatMay();
    }, this.pace.intervalMs);
  }
}
