import { EventEmitter } from 'node:events';
import { Code, MullionError } from '../../../common/codes.ts';
import {
  EVENTS_BY_NAME,
  type DetailsOf,
  type EventName,
  type WidgetEventDetails,
} from '../../../common/events.ts';
import { log } from '../../base/log.ts';
import type { Peer } from '../api/handlers.ts';
import type { Config } from '../settings.ts';
import type { Counters } from '../state/counters.ts';
import { Backlog, createEvent, type PublishedEvent } from './backlog.ts';
import { PollingSubscriber } from './polling-subscriber.ts';
import type { Subscriber, Target } from './subscriber.ts';

export interface Subscription {
  /** Without a target, the subscriber polls. */
  target?: Target;
  previousId?: number;
  owner: Peer;
}

export interface SavedHub {
  baseId: number;
  subscribers: { id: number; target?: Target; wanted: EventName[] }[];
}

/**
 * Each main process numbers its events from a multiple of this, so that none looks like a repeat.
 */
const SEQUENCES_PER_PROCESS = 2 ** 32;

const STARTED_ANEW = createEvent(
  EVENTS_BY_NAME.SYSTEM_EV_STARTED,
  '',
  JSON.stringify({ restored: false } satisfies DetailsOf<'SYSTEM_EV_STARTED'>),
);

/** Makes a subscriber that Mullion calls. The transport that can reach the target provides this. */
export type Connect = (id: number, backlog: Backlog, target: Target) => Subscriber;

/**
 * All subscribers. Publishing waits for none of them. A listener to `sent` gets every event, but is
 * no subscriber: it does not make pages hand over their videos.
 */
export class EventHub extends EventEmitter<{ sent: [event: PublishedEvent] }> {
  /** How often each event has happened, with or without subscribers. */
  readonly counts = new Map<EventName, number>();
  /** How many events slow subscribers and listeners have lost. */
  dropped = 0;
  connect?: Connect;
  private readonly subscribers = new Map<number, Subscriber>();
  /** Random, so that an id from another run is not taken for somebody else's. */
  private baseId = 2 ** 20 + Math.floor(Math.random() * 2 ** 29);
  private isClosed = false;

  constructor(
    private readonly config: Pick<Config, 'events' | 'limits'>,
    private readonly counters: Counters,
  ) {
    super();
  }

  get subscriberCount(): number {
    return this.subscribers.size;
  }

  async subscribe({ target, previousId, owner }: Subscription): Promise<number> {
    const needsRoom = (): boolean => this.isFull && owner.privateSocket === undefined;
    if (needsRoom() && !this.subscriberAt(target?.url)) {
      await Promise.all([...this.subscribers.values()].map((one) => one.checkPresence(owner)));
    }
    if (this.isClosed) throw new MullionError(Code.ERR_SYSTEM_ERROR, 'Mullion is stopping.');
    const predecessor = this.subscriberAt(target?.url);
    if (predecessor) this.remove(predecessor);
    else if (needsRoom()) this.makeRoom();

    const backlog = predecessor?.backlog ?? this.createBacklog();
    backlog.startOver();
    if (previousId && !this.gave(previousId)) {
      // A client that missed the reply subscribes again, and inherits the first try's event.
      backlog.keepWaiting((event) => event !== STARTED_ANEW);
      backlog.add(STARTED_ANEW);
    }
    const subscriber = this.add(this.baseId + this.counters.next('subscriber'), backlog, target);
    subscriber.owner = owner;
    subscriber.privateSocket = owner.privateSocket;
    return subscriber.id;
  }

  save(): SavedHub {
    const subscribers = this.subscribersOn(undefined).map((one) => ({
      id: one.id,
      target: one.target,
      wanted: one.wantedNames,
    }));
    return { baseId: this.baseId, subscribers };
  }

  /** Restores the subscribers. The events that waited for them are lost. */
  restore({ baseId, subscribers }: SavedHub): void {
    this.baseId = baseId;
    for (const { id, target, wanted } of subscribers) {
      const backlog = this.createBacklog(this.counters.restarts * SEQUENCES_PER_PROCESS);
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

  /** With no private socket, all but Mullion's own programs. */
  subscribersOn(privateSocket: string | undefined): Subscriber[] {
    return [...this.subscribers.values()].filter((one) => one.privateSocket === privateSocket);
  }

  subscribersTo(name: EventName): Subscriber[] {
    return [...this.subscribers.values()].filter((one) => one.wants(EVENTS_BY_NAME[name]));
  }

  isWanted(name: EventName): boolean {
    return this.subscribersTo(name).length > 0;
  }

  send(event: PublishedEvent): void {
    this.count(event.kind.name);
    for (const subscriber of this.subscribers.values()) subscriber.offer(event);
    this.emit('sent', event);
  }

  publish<Name extends EventName>(name: Name, data: string, details: DetailsOf<Name>): void {
    // An event that nobody wants is not worth its JSON.
    if (this.listenerCount('sent') === 0 && !this.isWanted(name)) this.count(name);
    else this.send(createEvent(EVENTS_BY_NAME[name], data, JSON.stringify(details)));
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
    return this.subscribersOn(undefined).length >= this.config.limits.subscribers;
  }

  private createBacklog(lastSequence = 0): Backlog {
    const { waiting_events: events, waiting_event_bytes: bytes } = this.config.limits;
    return new Backlog({ events, bytes }, lastSequence, () => this.dropped++);
  }

  private add(id: number, backlog: Backlog, target: Target | undefined): Subscriber {
    const { forget_after_ms: forgetAfterMs } = this.config.events;
    const subscriber =
      target && this.connect
        ? this.connect(id, backlog, target)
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
      (one) => url !== undefined && one.target?.url === url,
    );
  }

  private makeRoom(): void {
    const [longestGone] = this.subscribersOn(undefined)
      .filter(({ goneSince }) => goneSince !== undefined)
      .sort((a, b) => Number(a.goneSince) - Number(b.goneSince));
    if (!longestGone) {
      throw new MullionError(
        Code.ERR_LOW_ON_MEMORY,
        `No more can subscribe than ${this.config.limits.subscribers}, the limit that limits.subscribers sets; unsubscribe one first.`,
      );
    }
    this.remove(longestGone);
  }

  private count(name: EventName): void {
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }
}
