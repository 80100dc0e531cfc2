export interface Pace {
  burst: number;
  intervalMs: number;
}

interface Task {
  run: () => void;
  /** Called instead of `run` if a later task with the same key replaces this one. */
  drop?: () => void;
}

/** Lets a burst through, then one task per interval. Only the latest task of each key waits. */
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
