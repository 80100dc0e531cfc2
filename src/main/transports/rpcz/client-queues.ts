/** Work that calls `release` as soon as the next may start, or else is waited for to its end. */
export type Turn = (release: () => void) => Promise<void>;

interface Line {
  /** Resolves when the last turn in the line has released. */
  last: Promise<void>;
  turns: number;
  bytes: number;
}

/** Runs each client's calls in the order sent, and lets no client wait for another. */
export class Turns {
  private readonly lines = new Map<string, Line>();

  constructor(private readonly limit: { turns: number; bytes: number }) {}

  /** Returns false, and runs nothing, if too much of this client's is unfinished. */
  add(client: string, bytes: number, turn: Turn): boolean {
    const line = this.lines.get(client) ?? { last: Promise.resolve(), turns: 0, bytes: 0 };
    if (line.turns >= this.limit.turns || line.bytes + bytes > this.limit.bytes) return false;
    this.lines.set(client, line);
    line.turns++;
    line.bytes += bytes;

    const previous = line.last;
    line.last = new Promise((release) => {
      void previous
        .then(() => turn(release))
        .finally(() => {
          release();
          line.bytes -= bytes;
          if (--line.turns === 0) this.lines.delete(client);
        });
    });
    return true;
  }
}
