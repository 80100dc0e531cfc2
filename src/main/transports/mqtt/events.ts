// The topic event.
import { boxTopic } from '../../../common/fleet.ts';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import { Backlog, type Numbered, type PublishedEvent } from '../../core/events/backlog.ts';
import { toJsonEvent } from '../../core/api/json.ts';
import type { Broker } from './broker.ts';

export const QUEUE_LIMITS = { events: 1000, bytes: 2 ** 20 };
/** Few enough for any broker's Receive Maximum, beside a status and some replies. */
const MAX_UNCONFIRMED = 4;

/** Publishes the wanted events in order. They wait, up to a limit, while the broker is away. */
export class EventPublisher {
  private readonly backlog = new Backlog(QUEUE_LIMITS);
  private readonly times = new WeakMap<PublishedEvent, number>();
  private lastRefusal = '';

  constructor(
    private readonly broker: Pick<Broker, 'on' | 'publish' | 'isConnected'>,
    private readonly id: string,
    /** Events, categories or `*`. */
    private readonly wanted: readonly string[],
  ) {
    broker.on('connected', () => {
      for (const item of this.backlog.unconfirmed) void this.send(item);
      this.sendMore();
    });
  }

  readonly offer = (event: PublishedEvent): void => {
    const { name, categoryName } = event.kind;
    if (!this.wanted.some((one) => one === '*' || one === name || one === categoryName)) return;
    this.times.set(event, Date.now());
    this.backlog.add(event);
    this.sendMore();
  };

  private sendMore(): void {
    if (!this.broker.isConnected) return;
    for (const item of this.backlog.handOut(MAX_UNCONFIRMED)) void this.send(item);
  }

  private async send({ event, sequence }: Numbered): Promise<void> {
    const message = { ...toJsonEvent(event), sequence, time: this.times.get(event) ?? Date.now() };
    try {
      await this.broker.publish(boxTopic(this.id, 'event'), JSON.stringify(message));
    } catch (error) {
      if (!this.broker.isConnected) return;
      // An event that the broker refuses must not hold up those behind it.
      const cause = messageOf(error).replace(/\d+/g, 'N');
      if (cause !== this.lastRefusal)
        log(`The broker has not taken an event: ${messageOf(error)}.`);
      this.lastRefusal = cause;
    }
    this.backlog.confirm(sequence);
    this.sendMore();
  }
}
