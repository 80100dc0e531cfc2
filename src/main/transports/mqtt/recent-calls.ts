import { createHash } from 'node:crypto';
import type { Message } from './broker.ts';

export const MAX_RECENT_CALLS = 100;
export const REMEMBERED_MS = 600_000;

/** A call's digest, and when it came, in ms since 1970. */
export type SavedCall = [digest: string, time: number];

interface Recent {
  time: number;
  /** Resolves to undefined if the reply was not kept. */
  reply: Promise<string | undefined>;
}

/** The calls that have run lately, by which one that is delivered again is known. */
export class RecentCalls {
  private readonly calls: Map<string, Recent>;

  constructor(saved: readonly SavedCall[] = []) {
    const reply = Promise.resolve(undefined);
    this.calls = new Map(saved.map(([digest, time]) => [digest, { time, reply }]));
  }

  /**
   * Undefined without correlation data, since nothing then tells a repeat from a second call. The
   * topic is left out: one call may come both to the box and to its groups.
   */
  static digestOf(name: string, message: Message): string | undefined {
    const { correlationData, responseTopic, payload } = message;
    if (!correlationData?.length) return;
    const head = JSON.stringify([name, responseTopic, correlationData.toString('base64')]);
    return createHash('sha256').update(head).update(payload).digest('base64').slice(0, 16);
  }

  find(digest: string): Recent['reply'] | undefined {
    const recent = this.calls.get(digest);
    // The box's clock may have been set since, either way.
    return recent && Math.abs(Date.now() - recent.time) < REMEMBERED_MS ? recent.reply : undefined;
  }

  add(digest: string, reply: Recent['reply']): void {
    this.calls.delete(digest);
    this.calls.set(digest, { time: Date.now(), reply });
    const [oldest] = this.calls.keys();
    if (oldest !== undefined && this.calls.size > MAX_RECENT_CALLS) this.calls.delete(oldest);
  }

  save(): SavedCall[] {
    return [...this.calls].map(([digest, { time }]) => [digest, time]);
  }
}
