import type { Backlog, Numbered } from './backlog.ts';
import type { Link } from './link.ts';
import { Subscriber } from './subscriber.ts';

export interface Calling {
  /** As the subscriber gave it. */
  url: string;
  link: Link;
  maxUnanswered: number;
}

/** A subscriber whose EventService Mullion calls. An event is kept until its call is answered. */
export class CalledSubscriber extends Subscriber {
  constructor(
    id: number,
    backlog: Backlog,
    forgetAfterMs: number,
    readonly calling: Calling,
  ) {
    super(id, backlog, forgetAfterMs);
    const { link } = calling;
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
    this.calling.link.close();
  }

  protected deliver(): void {
    if (!this.isConnected()) return;
    this.send(this.handOut(this.calling.maxUnanswered));
    if (this.backlog.unconfirmed.length > 0) this.expectSign();
  }

  protected isConnected(): boolean {
    return this.calling.link.isUp;
  }

  private send(items: readonly Numbered[]): void {
    for (const item of items) this.calling.link.send(this.toEvent(item));
  }
}
