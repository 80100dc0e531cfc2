import type { Backlog, Numbered } from '../../core/events/backlog.ts';
import { Subscriber } from '../../core/events/subscriber.ts';
import type { Link } from './subscriber-connection.ts';

/** A subscriber whose EventService Mullion calls. An event is kept until its call is answered. */
export class CalledSubscriber extends Subscriber {
  constructor(
    id: number,
    backlog: Backlog,
    forgetAfterMs: number,
    readonly link: Link,
  ) {
    super(id, backlog, forgetAfterMs);
    this.target = link.target;
    let wasReached = false;
    link.on('reached', () => (wasReached = true));
    link.on('up', () => {
      // One that connects and never answers is not alive.
      if (backlog.unconfirmed.length === 0) this.noteSign();
      this.send(backlog.unconfirmed);
      this.deliver();
    });
    link.on('down', () => {
      this.hasLeft ||= wasReached;
      this.expectSign();
    });
    link.on('answered', (sequence) => {
      if (backlog.confirm(sequence)) this.noteSign();
      this.deliver();
    });
  }

  override close(): void {
    super.close();
    this.link.close();
  }

  protected deliver(): void {
    if (!this.isConnected()) return;
    this.send(this.handOut(this.link.target.maxUnanswered));
    if (this.backlog.unconfirmed.length > 0) this.expectSign();
  }

  protected isConnected(): boolean {
    return this.link.isUp;
  }

  private send(items: readonly Numbered[]): void {
    for (const item of items) this.link.send(this.toEvent(item));
  }
}
