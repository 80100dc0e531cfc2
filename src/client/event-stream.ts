import { setTimeout as sleep } from 'node:timers/promises';
import type { CallName, ReplyOf, RequestOf } from '../common/calls.ts';
import { Code, MullionError } from '../common/codes.ts';
import type { EventName } from '../common/events.ts';
import { Sequence } from '../common/waiting.ts';
import { ConnectionError, KeyMismatchError } from './channel.ts';
import { fromWire, toRegistrations, type MullionEvent, type Selector } from './events.ts';

const RETRY_MS = 100;

type Method<Name extends CallName> = (request: RequestOf<Name>) => Promise<ReplyOf<Name>>;

/** What a stream uses of MullionClient. */
interface Client {
  subscribeToEventService: Method<'subscribeToEventService'>;
  registerOnEvent: Method<'registerOnEvent'>;
  call(
    name: 'pollEvents',
    request: Partial<RequestOf<'pollEvents'>>,
  ): Promise<ReplyOf<'pollEvents'>>;
  call(name: 'unsubscribeFromEventService', request: { subscriberId?: number }): Promise<unknown>;
}

type Delivered<Name extends EventName> = MullionEvent<Name | 'SYSTEM_EV_EVENTS_DROPPED'>;

/**
 * A subscription, read with `for await`. It polls only while it is read, so events wait in Mullion
 * and within its limits. Leaving the loop unsubscribes.
 */
export class EventStream<Name extends EventName = EventName> {
  private readonly registrations;
  private readonly reads = new Sequence();
  private readonly fetched: MullionEvent[] = [];
  private subscriberId?: number;
  private isSubscribed = false;
  private lastSequence = 0;
  private closed = false;

  /** Use `MullionClient.subscribe`. */
  constructor(
    private readonly client: Client,
    wanted: readonly Selector[],
    private readonly handleEnd: () => void,
  ) {
    this.registrations = toRegistrations(wanted);
  }

  /** The next event, or undefined once the stream is closed. */
  read(): Promise<Delivered<Name> | undefined> {
    return this.reads.run(async () => {
      while (this.fetched.length === 0 && !this.closed) await this.fetch();
      return this.closed ? undefined : (this.fetched.shift() as Delivered<Name>);
    });
  }

  /** Reads on until such an event comes, and drops those before it. */
  async waitFor<Awaited extends Name>(
    name: Awaited,
    holds: (event: MullionEvent<Awaited>) => boolean = () => true,
  ): Promise<MullionEvent<Awaited>> {
    for (let event = await this.read(); event; event = await this.read()) {
      const candidate = event as MullionEvent<Awaited>;
      if (candidate.name === name && holds(candidate)) return candidate;
    }
    throw new ConnectionError(`The stream was closed before ${name} came.`);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Delivered<Name>, void> {
    try {
      for (let event = await this.read(); event; event = await this.read()) yield event;
    } finally {
      await this.close();
    }
  }

  /** Unsubscribes. It never fails: Mullion drops a subscriber that stops polling. */
  async close(): Promise<void> {
    if (this.closed) return;
    this.abandon();
    await this.unsubscribe();
  }

  /** @internal */
  async open(): Promise<void> {
    const request = { rpczUrl: '', previousId: this.subscriberId };
    const { subscriberId } = await this.client.subscribeToEventService(request);
    this.subscriberId = subscriberId;
    this.lastSequence = 0;
    if (this.closed) return this.unsubscribe();
    await Promise.all(
      this.registrations.map((one) => this.client.registerOnEvent({ subscriberId, ...one })),
    );
    this.isSubscribed = true;
  }

  /** @internal Ends the stream without a call to Mullion. */
  abandon(): void {
    this.closed = true;
    this.handleEnd();
  }

  private async unsubscribe(): Promise<void> {
    const { subscriberId } = this;
    await this.client.call('unsubscribeFromEventService', { subscriberId }).catch(() => undefined);
  }

  private async fetch(): Promise<void> {
    try {
      await (this.isSubscribed ? this.poll() : this.open());
    } catch (error) {
      if (!(error instanceof ConnectionError) || error instanceof KeyMismatchError) throw error;
      if (!this.closed) await sleep(RETRY_MS);
    }
  }

  private async poll(): Promise<void> {
    const request = { subscriberId: this.subscriberId, after: this.lastSequence };
    const { code, message, events } = await this.client.call('pollEvents', request);
    if (code < 0 && code !== Code.ERR_INVALID_ID) throw new MullionError(code, message);
    this.isSubscribed = code === Code.SUCCESS;
    this.lastSequence = events.at(-1)?.sequence ?? this.lastSequence;
    this.fetched.push(...events.flatMap((event) => fromWire(event) ?? []));
  }
}
