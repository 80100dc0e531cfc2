import type { Event } from '../../../generated/api.ts';
import type { Peer } from '../api/handlers.ts';
import type { Numbered } from './backlog.ts';
import { Subscriber } from './subscriber.ts';

const EVENTS_A_POLL = 1000;

export interface PollOptions {
  timeoutMs: number;
  /** Confirms the events up to this sequence. Without it, sending a reply confirms its events. */
  after?: number;
  /** Whether the reply could be sent. */
  answered: Promise<boolean>;
}

interface Poll extends PollOptions {
  timer: NodeJS.Timeout;
  resolve: (events: Event[]) => void;
}

/** A subscriber that fetches its events with pollEvents. */
export class PollingSubscriber extends Subscriber {
  private waiting?: Poll;

  poll(options: PollOptions): Promise<Event[]> {
    void this.interrupt();
    this.noteKeepAlive();
    if (options.after !== undefined) this.backlog.confirm(options.after);
    return new Promise((resolve) => {
      const timer = setTimeout(() => void this.interrupt(), options.timeoutMs);
      this.waiting = { ...options, timer, resolve };
      this.deliver();
    });
  }

  /** A waiting poll does not prove that its client is there, but answering the poll finds out. */
  override checkPresence(asker: Peer): Promise<void> {
    return this.waiting ? this.interrupt() : super.checkPresence(asker);
  }

  /** Between its polls, a client need not be connected. */
  override async isCutOff(): Promise<boolean> {
    return this.waiting && this.owner ? !(await this.owner.isConnected()) : super.isCutOff();
  }

  override close(): void {
    void this.interrupt();
    super.close();
  }

  protected deliver(): void {
    if (!this.waiting) return;
    this.handOut(EVENTS_A_POLL);
    const items = [...this.backlog.unconfirmed];
    if (items.length > 0) void this.answer(items);
  }

  protected isConnected(): boolean {
    return this.waiting !== undefined;
  }

  /** Answers the waiting poll, with no events. */
  interrupt(): Promise<void> {
    return this.answer([]);
  }

  private async answer(items: readonly Numbered[]): Promise<void> {
    if (!this.waiting) return;
    const { timer, resolve, after, answered } = this.waiting;
    this.waiting = undefined;
    clearTimeout(timer);
    this.expectKeepAlive();

    const confirmed = after === undefined ? items : [];
    this.backlog.confirm(confirmed.at(-1)?.sequence ?? 0);
    resolve(items.map((item) => this.toEvent(item)));
    if (await answered) return;
    this.hasLeft = !this.isConnected();
    this.backlog.unconfirm(confirmed);
    this.deliver();
  }
}
