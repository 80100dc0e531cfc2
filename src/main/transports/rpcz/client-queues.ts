/**
 * A call that invokes `release` as soon as the next may start, or else is waited for to its end.
 */
export type QueuedCall = (release: () => void) => Promise<void>;

interface Queue {
  /** Resolves when the last call in the queue has released it. */
  last: Promise<void>;
  calls: number;
  bytes: number;
}

/** Runs each client's calls in the order sent, and lets no client wait for another. */
export class ClientQueues {
  private readonly queues = new Map<string, Queue>();

  constructor(private readonly limit: { calls: number; bytes: number }) {}

  /** Returns false, and runs nothing, if the client has too many unfinished calls or bytes. */
  add(client: string, bytes: number, run: QueuedCall): boolean {
    const queue = this.queues.get(client) ?? { last: Promise.resolve(), calls: 0, bytes: 0 };
    if (queue.calls >= this.limit.calls || queue.bytes + bytes > this.limit.bytes) return false;
    this.queues.set(client, queue);
    queue.calls++;
    queue.bytes += bytes;

    const previous = queue.last;
    queue.last = new Promise((release) => {
      void previous
        .then(() => run(release))
        .finally(() => {
          release();
          queue.bytes -= bytes;
          if (--queue.calls === 0) this.queues.delete(client);
        });
    });
    return true;
  }
}
