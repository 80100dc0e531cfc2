/** The clock stops if the player is silent for this long. */
const MAX_GUESS_MS = 1000;
/** A report that is behind by less than this many seconds does not turn the clock back. */
const JITTER_S = 0.5;

export type Range = readonly [start: number, end: number];

/** The position in a video. It runs on between the player's reports, and knows what was played. */
export class Clock {
  private at = 0;
  private rate = 0;
  private latest: number;
  private playedFrom: number;
  private ranges: Range[] = [];

  constructor(
    private reported: number,
    private readonly now = (): number => performance.now(),
  ) {
    this.latest = this.playedFrom = reported;
  }

  get isRunning(): boolean {
    return this.rate > 0;
  }

  get time(): number {
    const elapsed = Math.min(this.now() - this.at, MAX_GUESS_MS) / 1000;
    return (this.latest = Math.max(this.latest, this.reported + elapsed * this.rate));
  }

  /** In order, and none touches another. */
  get played(): Range[] {
    const { playedFrom, time } = this;
    const all: Range[] = time > playedFrom ? [...this.ranges, [playedFrom, time]] : this.ranges;
    const merged: Range[] = [];
    for (const [start, end] of all.toSorted(([a], [b]) => a - b)) {
      const last = merged.at(-1);
      if (last && start <= last[1]) merged[merged.length - 1] = [last[0], Math.max(end, last[1])];
      else merged.push([start, end]);
    }
    return merged;
  }

  /** Rate 0 stops the clock. */
  run(rate: number): void {
    if (rate === this.rate) return;
    this.reported = this.time;
    this.at = this.now();
    this.rate = rate;
  }

  /** Takes a position that the player has played to. */
  report(time: number): void {
    if (time < this.time - JITTER_S * Math.max(this.rate, 1)) this.jump(time);
    this.reported = time;
    this.at = this.now();
  }

  jump(time: number): void {
    this.ranges = this.played;
    this.reported = this.latest = this.playedFrom = time;
    this.at = this.now();
  }
}
