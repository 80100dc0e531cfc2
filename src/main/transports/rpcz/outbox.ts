import { backOff, endsWithin } from '../../../common/waiting.ts';
import { SMALL_REPLY_BYTES } from '../../core/api/reply-limit.ts';

/** The socket's send high-water mark, in messages for each client. */
export const HIGH_WATER_MARK = 8;
/** libzmq does not report when it has written a message, but holds at most this many. */
const MAX_IN_SOCKET = HIGH_WATER_MARK + 1;
/** What a queued message takes besides its frames. */
const OVERHEAD_BYTES = 512;
/** A client that reads may still have this much waiting, in a burst of small replies. */
const BURST_BYTES = 512 * 1024;
/** libzmq does not report when a client has room again, so a send is retried. */
const MAX_RETRY_MS = 100;
const PROBE_TIMEOUT_MS = 100;

export type Frames = Uint8Array[];
export type Outcome = 'sent' | 'full' | 'gone';

interface Options {
  maxBytes: number;
  /** The limit for one client. Past it even error replies are dropped. */
  maxMessages: number;
  /** Makes a message that clients ignore. */
  probe: () => Frames;
  /** Never waits for the client, and never rejects. */
  trySend: (client: string, frames: Frames) => Promise<Outcome>;
}

interface Client {
  queue: Frames[];
  /** The sizes of the last messages that the socket took. A small one counts as 0. */
  inSocket: number[];
  /** The bytes of `queue` and `inSocket` together. */
  bytes: number;
  lastTry?: Promise<Outcome>;
  flushed?: Promise<void>;
}

const sizeOf = (frames: Frames): number =>
  frames.reduce((sum, { length }) => sum + length, OVERHEAD_BYTES);

/** The replies that clients have yet to read, counted in bytes, which ZeroMQ cannot do. */
export class Outbox {
  private readonly clients = new Map<string, Client>();
  private bytes = 0;
  private probing?: Promise<unknown>;

  constructor(private readonly options: Options) {}

  /** A client may hold as much as is still free, so those that do not read leave room for others. */
  hasRoom(id: string): boolean {
    return this.bytesOf(id) < this.options.maxBytes - this.bytes;
  }

  /** Whether the client has left so much unread that it should get no more. */
  isBehind(id: string): boolean {
    const isQueueing = Boolean(this.clients.get(id)?.queue.length);
    return isQueueing && this.bytesOf(id) > BURST_BYTES && !this.hasRoom(id);
  }

  /**
   * Stops counting replies that were read, or whose client has gone. Only sending probes shows
   * that.
   */
  async recount(): Promise<void> {
    const idle = [...this.clients].filter(([, { queue }]) => queue.length === 0);
    if (idle.length > 0) {
      for (const [id] of idle)
        for (let count = 0; count < MAX_IN_SOCKET; count++)
          void this.send(id, this.options.probe());
      const flushed = idle.flatMap(([, client]) => client.flushed ?? []);
      this.probing = endsWithin(Promise.all([this.probing, ...flushed]), PROBE_TIMEOUT_MS);
    }
    await this.probing;
  }

  /** Returns whether the message is on its way to a client that is still connected. */
  async send(id: string, frames: Frames): Promise<boolean> {
    const { maxBytes, maxMessages } = this.options;
    const client = this.clients.get(id) ?? { queue: [], inSocket: [], bytes: 0 };
    if (client.queue.length >= maxMessages) return false;
    // Small replies add up too, if many clients go on calling.
    if (this.bytes > 2 * maxBytes && this.isBehind(id)) return false;
    this.clients.set(id, client);
    this.count(client, sizeOf(frames));
    if (client.queue.push(frames) === 1) client.flushed = this.flush(id, client);
    return (await client.lastTry) !== 'gone';
  }

  private bytesOf(id: string): number {
    return this.clients.get(id)?.bytes ?? 0;
  }

  private count(client: Client, bytes: number): void {
    client.bytes += bytes;
    this.bytes += bytes;
  }

  private async flush(id: string, client: Client): Promise<void> {
    for (let failures = 0, frames; (frames = client.queue[0]);) {
      const outcome = await (client.lastTry = this.options.trySend(id, frames));
      if (outcome === 'gone') {
        this.count(client, -client.bytes);
        break;
      }
      if (outcome === 'sent') {
        failures = 0;
        client.queue.shift();
        this.countSent(client, sizeOf(frames));
        continue;
      }
      // Usually libzmq's thread only needs a moment, so the first retry is immediate.
      await new Promise((resolve) => {
        if (failures++ === 0) setImmediate(resolve);
        else setTimeout(resolve, backOff(1, MAX_RETRY_MS, failures - 2));
      });
    }
    if (client.bytes === 0) this.clients.delete(id);
  }

  private countSent(client: Client, bytes: number): void {
    const counted = bytes > SMALL_REPLY_BYTES ? bytes : 0;
    const written = client.inSocket.push(counted) > MAX_IN_SOCKET ? client.inSocket.shift() : 0;
    this.count(client, counted - bytes - (written ?? 0));
  }
}
