import type { Backlog, Numbered } from '../../core/events/backlog.ts';
import { Subscriber } from '../../core/events/subscriber.ts';
import type { SubscriberConnection } from './subscriber-connection.ts';

/** A subscriber whose EventService Mullion calls. An event is kept until its call is answered. */
export class CalledSubscriber extends Subscriber {
  constructor(
    id: number,
    backlog: Backlog,
    forgetAfterMs: number,
    readonly connection: SubscriberConnection,
  ) {
    super(id, backlog, forgetAfterMs);
    this.target = connection.target;
    let wasReached = false;
    connection.on('reached', () => (wasReached = true));
    connection.on('up', () => {
      // A subscriber that connects and never answers is not alive.
      if (backlog.unconfirmed.length === 0) this.noteKeepAlive();
      this.send(backlog.unconfirmed);
      this.deliver();
    });
    connection.on('down', () => {
      this.hasLeft ||= wasReached;
      this.expectKeepAlive();
    });
    connection.on('answered', (sequence) => {
      if (backlog.confirm(sequence)) this.noteKeepAlive();
      this.deliver();
    });
  }

  override close(): void {
    super.close();
    this.connection.close();
  }

  protected deliver(): void {
    if (!this.isConnected()) return;
    this.send(this.handOut(this.connection.target.maxUnanswered));
    if (this.backlog.unconfirmed.length > 0) this.expectKeepAlive();
  }

  protected isConnected(): boolean {
    return this.connection.isUp;
  }

  private send(items: readonly Numbered[]): void {
    for (const item of items) this.connection.send(this.toEvent(item));
  }
}
