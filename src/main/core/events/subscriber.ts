import { EventEmitter } from 'node:events';
import type { EventName, KnownEvent } from '../../../common/events.ts';
import type { Event } from '../../../generated/api.ts';
import type { Endpoint } from '../../base/addresses.ts';
import type { Peer } from '../api/handlers.ts';
import type { Backlog, Numbered, PublishedEvent } from './backlog.ts';

/** How long a new subscriber has to register for the events that it inherits. */
const REGISTERING_MS = 1000;
/** After this silence, a subscriber that was never reached or does not poll counts as gone. */
const GONE_AFTER_MS = 5000;

/** How a subscriber is reached. It is plain JSON, and holds no secret. */
export interface Target {
  /** The URL as the subscriber gave it. */
  url: string;
  endpoint: Endpoint;
  maxUnanswered: number;
  /** The CURVE key that the subscriber must prove to hold. There is one exactly if keys are on. */
  publicKey?: string;
}

/** A subscriber's registrations and backlog, however its events reach it. */
export abstract class Subscriber extends EventEmitter<{ expired: [] }> {
  /** Undefined for a subscriber that polls. */
  target?: Target;
  /** The client that subscribed, or that last polled. */
  owner?: Peer;
  /** Set for one of Mullion's own programs, which is neither counted nor saved. */
  privateSocket?: string;

  /** Set when the subscriber is known to have left, which its silence alone does not prove. */
  protected hasLeft = false;

  private readonly wanted = new Set<KnownEvent>();
  private registering?: NodeJS.Timeout;
  private expiry?: NodeJS.Timeout;
  private awaitedSince = 0;

  constructor(
    readonly id: number,
    readonly backlog: Backlog,
    private readonly forgetAfterMs: number,
  ) {
    super();
    if (!backlog.everyWaiting(this.isWanted)) {
      this.registering = setTimeout(() => this.endRegistering(), REGISTERING_MS);
    }
    this.expectKeepAlive();
  }

  /** When the subscriber was last there, if it is gone and so may be removed to make room. */
  get goneSince(): number | undefined {
    if (!this.expiry || this.isConnected()) return;
    const isGone = this.hasLeft || performance.now() - this.awaitedSince > GONE_AFTER_MS;
    return isGone ? this.awaitedSince : undefined;
  }

  get wantedNames(): EventName[] {
    return [...this.wanted].map(({ name }) => name);
  }

  /** Brings `goneSince` up to date. `asker` is known to be connected. */
  async checkPresence(asker: Peer): Promise<void> {
    const { owner } = this;
    if (this.isConnected() || !owner || owner.id === asker.id) return;
    if (!(await owner.isConnected())) this.hasLeft = true;
  }

  /** Whether the subscriber's connection is known to have broken. Unsubscribing does not count. */
  isCutOff(): Promise<boolean> {
    return Promise.resolve(this.hasLeft && !this.isConnected());
  }

  wants(kind: KnownEvent): boolean {
    return this.wanted.has(kind);
  }

  register(kinds: readonly KnownEvent[]): void {
    for (const kind of kinds) this.wanted.add(kind);
    if (this.registering && this.backlog.everyWaiting(this.isWanted)) this.endRegistering();
  }

  /** Returns whether any of the events was registered. */
  unregister(kinds: readonly KnownEvent[]): boolean {
    const removed = kinds.filter((kind) => this.wanted.delete(kind));
    this.backlog.keepWaiting(({ kind }) => !removed.includes(kind));
    return removed.length > 0;
  }

  offer(event: PublishedEvent): void {
    if (!this.wants(event.kind)) return;
    this.backlog.add(event);
    this.deliver();
  }

  close(): void {
    clearTimeout(this.registering);
    clearTimeout(this.expiry);
  }

  /** Sends as many waiting events as can be sent now. */
  protected abstract deliver(): void;

  protected abstract isConnected(): boolean;

  /**
   * Nothing is sent while the subscriber registers, or its inherited events would be out of order.
   */
  protected handOut(max: number): Numbered[] {
    return this.registering ? [] : this.backlog.handOut(max);
  }

  protected toEvent({ event: { kind, data, details }, sequence }: Numbered): Event {
    const { category, eventId } = kind;
    return { subscriberId: this.id, category, eventId, data, details, sequence };
  }

  /** The subscriber expires unless a keep-alive comes. Further calls do not restart the timer. */
  protected expectKeepAlive(): void {
    if (this.expiry) return;
    this.awaitedSince = performance.now();
    this.expiry = setTimeout(() => this.emit('expired'), this.forgetAfterMs);
  }

  protected noteKeepAlive(): void {
    clearTimeout(this.expiry);
    this.expiry = undefined;
    this.hasLeft = false;
  }

  private readonly isWanted = ({ kind }: PublishedEvent): boolean => this.wants(kind);

  private endRegistering(): void {
    clearTimeout(this.registering);
    this.registering = undefined;
    this.backlog.keepWaiting(this.isWanted);
    this.deliver();
  }
}
