import { randomInt } from 'node:crypto';
import { Context } from 'zeromq';
import { Code, MullionError } from '../../common/codes.ts';
import {
  EVENTS_BY_NAME,
  type DetailsOf,
  type EventName,
  type WidgetEventDetails,
} from '../../common/events.ts';
import type { Config } from '../config/schema.ts';
import { log } from '../log.ts';
import type { Peer } from '../rpc/server.ts';
import { Backlog, createNotice, type Notice } from './backlog.ts';
import { CalledSubscriber } from './called-subscriber.ts';
import { Link, type Target } from './link.ts';
import { PollingSubscriber } from './polling-subscriber.ts';
import type { Subscriber } from './subscriber.ts';

/** A link has a socket and two for its monitor, and those of the last attempt may linger. */
const SOCKETS_A_SUBSCRIBER = 8;

export interface Subscription {
  /** Without it, the subscriber polls. */
  target?: Target;
  previousId?: number;
  owner: Peer;
}

/** All subscribers. Publishing waits for none of them. */
export class EventHub {
  private readonly subscribers = new Map<number, Subscriber>();
  /** Random, so that an id from before a restart is not taken for somebody else's. */
  private readonly firstId = randomInt(2 ** 20, 2 ** 30);
  private nextId = this.firstId;
  private context?: Context;

  constructor(private readonly config: Pick<Config, 'events' | 'limits' | 'rpc'>) {}

  async subscribe({ target, previousId, owner }: Subscription): Promise<number> {
    if (this.isFull && !this.subscriberAt(target?.url)) {
      await Promise.all([...this.subscribers.values()].map((one) => one.checkPresence(owner)));
    }
    const predecessor = this.subscriberAt(target?.url);
    if (predecessor) this.remove(predecessor);
    else if (this.isFull) this.makeRoom();

    const { limits, events } = this.config;
    const backlog =
      predecessor?.backlog ??
      new Backlog({ events: limits.waiting_events, bytes: limits.waiting_event_bytes });
    backlog.startOver();
    if (previousId && !this.gave(previousId)) {
      backlog.add(createNotice(EVENTS_BY_NAME.SYSTEM_EV_STARTED, ''));
    }

    const id = this.nextId++;
    const subscriber = target
      ? new CalledSubscriber(id, backlog, events.forget_after_ms, {
          ...target,
          link: this.createLink(target),
        })
      : new PollingSubscriber(id, backlog, events.forget_after_ms);
    subscriber.owner = owner;
    subscriber.on('expired', () => {
      log(`Forgot subscriber ${id}, which took no events for ${events.forget_after_ms} ms.`);
      this.remove(subscriber);
    });
    this.subscribers.set(id, subscriber);
    return id;
  }

  /** Throws the caller's error for an id that is not subscribed. */
  get(id: number): Subscriber {
    const subscriber = this.subscribers.get(id);
    if (subscriber) return subscriber;
    const why = this.gave(id) ? 'has ended' : 'is unknown';
    throw new MullionError(
      Code.ERR_INVALID_ID,
      `subscriber_id ${id} ${why}; get one from subscribeToEventService.`,
    );
  }

  remove(subscriber: Subscriber): void {
    this.subscribers.delete(subscriber.id);
    subscriber.close();
  }

  isWanted(name: EventName): boolean {
    return [...this.subscribers.values()].some((one) => one.wants(EVENTS_BY_NAME[name]));
  }

  send(notice: Notice): void {
    for (const subscriber of this.subscribers.values()) subscriber.offer(notice);
  }

  publish<Name extends EventName>(name: Name, data: string, details: DetailsOf<Name>): void {
    if (!this.isWanted(name)) return;
    this.send(createNotice(EVENTS_BY_NAME[name], data, JSON.stringify(details)));
  }

  /** Publishes a widget event. */
  publishAbout<Name extends keyof WidgetEventDetails>(
    id: number,
    name: Name,
    details: WidgetEventDetails[Name],
  ): void {
    this.publish(name, String(id), { id, ...details } as DetailsOf<Name>);
  }

  close(): void {
    for (const subscriber of this.subscribers.values()) this.remove(subscriber);
  }

  private get isFull(): boolean {
    return this.subscribers.size >= this.config.limits.subscribers;
  }

  private gave(id: number): boolean {
    return id >= this.firstId && id < this.nextId;
  }

  private subscriberAt(url: string | undefined): Subscriber | undefined {
    return [...this.subscribers.values()].find(
      (one) => one instanceof CalledSubscriber && one.calling.url === url,
    );
  }

  private makeRoom(): void {
    const [longestGone] = [...this.subscribers.values()]
      .filter(({ goneSince }) => goneSince !== undefined)
      .sort((a, b) => Number(a.goneSince) - Number(b.goneSince));
    if (!longestGone) {
      throw new MullionError(
        Code.ERR_LOW_ON_MEMORY,
        `No more can subscribe than ${this.subscribers.size}, the limit that limits.subscribers sets; unsubscribe one first.`,
      );
    }
    this.remove(longestGone);
  }

  private createLink(target: Target): Link {
    const maxSockets = Math.max(1023, SOCKETS_A_SUBSCRIBER * this.config.limits.subscribers);
    this.context ??= new Context({ blocky: false, maxSockets });
    return new Link(this.context, target, this.config.rpc);
  }
}
