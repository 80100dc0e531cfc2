import { EventEmitter } from 'node:events';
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
import type { Counters } from '../recovery/counters.ts';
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

export interface SavedHub {
  baseId: number;
  subscribers: { id: number; target?: Target; wanted: EventName[] }[];
}

/** Each browser numbers its events from a multiple of this, so that none is taken for a repeat. */
const SEQUENCES_A_BROWSER = 2 ** 32;

const targetOf = (subscriber: Subscriber): Target | undefined =>
  subscriber instanceof CalledSubscriber ? subscriber.link.target : undefined;

/**
 * All subscribers. Publishing waits for none of them. A listener to `sent` hears every event, but is
 * no subscriber: it does not make pages hand over their videos.
 */
export class EventHub extends EventEmitter<{ sent: [notice: Notice]; dropped: [] }> {
  private readonly subscribers = new Map<number, Subscriber>();
  /** Random, so that an id from another run is not taken for somebody else's. */
  private baseId = 2 ** 20 + Math.floor(Math.random() * 2 ** 29);
  private isClosed = false;
  private context?: Context;

  constructor(
    private readonly config: Pick<Config, 'events' | 'limits' | 'rpc'>,
    private readonly counters: Counters,
  ) {
    super();
  }

  get restarts(): number {
    return this.counters.restarts;
  }

  async subscribe({ target, previousId, owner }: Subscription): Promise<number> {
    if (this.isFull && !this.subscriberAt(target?.url)) {
      await Promise.all([...this.subscribers.values()].map((one) => one.checkPresence(owner)));
    }
    if (this.isClosed) throw new MullionError(Code.ERR_SYSTEM_ERROR, 'Mullion is stopping.');
    const predecessor = this.subscriberAt(target?.url);
    if (predecessor) this.remove(predecessor);
    else if (this.isFull) this.makeRoom();

    const backlog = predecessor?.backlog ?? this.createBacklog();
    backlog.startOver();
    if (previousId && !this.gave(previousId)) {
      const details: DetailsOf<'SYSTEM_EV_STARTED'> = { restored: false };
      backlog.add(createNotice(EVENTS_BY_NAME.SYSTEM_EV_STARTED, '', JSON.stringify(details)));
    }
    const subscriber = this.add(this.baseId + this.counters.next('subscriber'), backlog, target);
    subscriber.owner = owner;
    return subscriber.id;
  }

  save(): SavedHub {
    const subscribers = [...this.subscribers.values()].map((one) => ({
      id: one.id,
      target: targetOf(one),
      wanted: one.wantedNames,
    }));
    return { baseId: this.baseId, subscribers };
  }

  /** The events that waited for them are lost. */
  restore({ baseId, subscribers }: SavedHub): void {
    this.baseId = baseId;
    for (const { id, target, wanted } of subscribers) {
      const backlog = this.createBacklog(this.restarts * SEQUENCES_A_BROWSER);
      this.add(id, backlog, target).register(wanted.map((name) => EVENTS_BY_NAME[name]));
    }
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

  subscribersTo(name: EventName): Subscriber[] {
    return [...this.subscribers.values()].filter((one) => one.wants(EVENTS_BY_NAME[name]));
  }

  isWanted(name: EventName): boolean {
    return this.subscribersTo(name).length > 0;
  }

  isHeard(name: EventName): boolean {
    return this.listenerCount('sent') > 0 || this.isWanted(name);
  }

  send(notice: Notice): void {
    for (const subscriber of this.subscribers.values()) subscriber.offer(notice);
    this.emit('sent', notice);
  }

  publish<Name extends EventName>(name: Name, data: string, details: DetailsOf<Name>): void {
    if (!this.isHeard(name)) return;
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
    this.isClosed = true;
    for (const subscriber of this.subscribers.values()) this.remove(subscriber);
  }

  private get isFull(): boolean {
    return this.subscribers.size >= this.config.limits.subscribers;
  }

  private createBacklog(lastSequence = 0): Backlog {
    const { waiting_events: events, waiting_event_bytes: bytes } = this.config.limits;
    return new Backlog({ events, bytes }, lastSequence, () => this.emit('dropped'));
  }

  private add(id: number, backlog: Backlog, target: Target | undefined): Subscriber {
    const { forget_after_ms: forgetAfterMs } = this.config.events;
    const subscriber = target
      ? new CalledSubscriber(id, backlog, forgetAfterMs, this.createLink(target))
      : new PollingSubscriber(id, backlog, forgetAfterMs);
    subscriber.on('expired', () => {
      log(`Forgot subscriber ${id}, which took no events for ${forgetAfterMs} ms.`);
      this.remove(subscriber);
    });
    this.subscribers.set(id, subscriber);
    return subscriber;
  }

  private gave(id: number): boolean {
    return id > this.baseId && id <= this.baseId + this.counters.last('subscriber');
  }

  private subscriberAt(url: string | undefined): Subscriber | undefined {
    return [...this.subscribers.values()].find(
      (one) => url !== undefined && targetOf(one)?.url === url,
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
