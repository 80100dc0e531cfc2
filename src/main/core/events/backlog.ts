import { EVENTS_BY_NAME, type KnownEvent } from '../../../common/events.ts';

/** An event. All of its subscribers share this one object. */
export interface PublishedEvent {
  readonly kind: KnownEvent;
  readonly data: string;
  readonly details: string;
  readonly bytes: number;
}

export interface Numbered {
  readonly event: PublishedEvent;
  readonly sequence: number;
}

export interface BacklogLimits {
  events: number;
  bytes: number;
}

/** The most that may be in flight to one subscriber. The last event may exceed it. */
const UNCONFIRMED_BYTES = 1024 * 1024;

export function createEvent(kind: KnownEvent, data: string, details = '{}'): PublishedEvent {
  return { kind, data, details, bytes: Buffer.byteLength(data) + Buffer.byteLength(details) };
}

const bytesOf = (events: readonly PublishedEvent[]): number =>
  events.reduce((sum, { bytes }) => sum + bytes, 0);

/** One subscriber's events: those that wait, and those that were handed out and may be lost yet. */
export class Backlog {
  /** The queue starts at `head`, since shifting a long array copies it. */
  private waiting: (PublishedEvent | undefined)[] = [];
  private head = 0;
  private waitingBytes = 0;
  private dropped = 0;
  private handedOut: Numbered[] = [];
  private handedOutBytes = 0;
  /** The event that the previous subscriber was handling when it disconnected. */
  private suspect?: PublishedEvent;

  constructor(
    private readonly limits: BacklogLimits,
    private lastSequence = 0,
    private readonly noteDrop: () => void = () => undefined,
  ) {}

  get unconfirmed(): readonly Numbered[] {
    return this.handedOut;
  }

  /** Past a limit the oldest events are dropped, but never the new one. */
  add(event: PublishedEvent): void {
    this.waiting.push(event);
    this.waitingBytes += event.bytes;
    const { events, bytes } = this.limits;
    while (this.length > events || (this.length > 1 && this.waitingBytes > bytes)) {
      this.shift();
      this.countDrop();
    }
  }

  /** Numbers and returns the next events, until `max` are unconfirmed. */
  handOut(max: number): Numbered[] {
    const first = this.handedOut.length;
    while (this.handedOut.length < max && this.handedOutBytes < UNCONFIRMED_BYTES) {
      const event = this.reportDropped() ?? this.shift();
      if (!event) break;
      this.handedOut.push({ event, sequence: ++this.lastSequence });
      this.handedOutBytes += event.bytes;
    }
    return this.handedOut.slice(first);
  }

  /** Forgets the handed-out events up to `sequence`. Returns whether there were any. */
  confirm(sequence: number): boolean {
    const kept = this.handedOut.findIndex((item) => item.sequence > sequence);
    const confirmed = this.handedOut.splice(0, kept === -1 ? Infinity : kept);
    this.handedOutBytes -= bytesOf(confirmed.map(({ event }) => event));
    return confirmed.length > 0;
  }

  /** Undoes a confirmation whose reply could not be sent. */
  unconfirm(items: readonly Numbered[]): void {
    this.handedOut = [...items, ...this.handedOut];
    this.handedOutBytes += bytesOf(items.map(({ event }) => event));
  }

  everyWaiting(holds: (event: PublishedEvent) => boolean): boolean {
    return this.allWaiting().every(holds);
  }

  keepWaiting(holds: (event: PublishedEvent) => boolean): void {
    this.replaceWaiting(this.allWaiting().filter(holds));
  }

  /**
   * For a subscriber that replaces an old one: the old one's unconfirmed events are queued again.
   */
  startOver(): void {
    const unanswered = this.handedOut.map(({ event }) => event);
    // An event that two subscribers in a row did not survive must not crash the middleware for
    // ever.
    if (this.suspect && unanswered[0] === this.suspect) {
      unanswered.shift();
      this.countDrop();
    }
    this.suspect = unanswered[0];
    this.replaceWaiting([...unanswered, ...this.allWaiting()]);
    this.confirm(Infinity);
    this.lastSequence = 0;
  }

  private get length(): number {
    return this.waiting.length - this.head;
  }

  private allWaiting(): PublishedEvent[] {
    return this.waiting.filter((event) => event !== undefined);
  }

  private replaceWaiting(events: PublishedEvent[]): void {
    this.waiting = events;
    this.head = 0;
    this.waitingBytes = bytesOf(events);
  }

  private shift(): PublishedEvent | undefined {
    const event = this.waiting[this.head];
    if (!event) return;
    this.waiting[this.head++] = undefined;
    this.waitingBytes -= event.bytes;
    if (this.head > this.length) this.replaceWaiting(this.allWaiting());
    return event;
  }

  private countDrop(): void {
    this.dropped++;
    this.noteDrop();
  }

  private reportDropped(): PublishedEvent | undefined {
    const count = this.dropped;
    if (count === 0) return;
    this.dropped = 0;
    const kind = EVENTS_BY_NAME.SYSTEM_EV_EVENTS_DROPPED;
    return createEvent(kind, String(count), JSON.stringify({ count }));
  }
}
