// The only way into MQTT.js. Import it with import(), so that no other command loads that.
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { IClientPublishOptions, IPublishPacket, MqttClient } from 'mqtt';
import type { BrokerAccess } from '../../common/broker.ts';
import { messageOf, withoutCredentials } from '../../common/text.ts';
import { backOff, endsWithin, Sequence } from '../../common/waiting.ts';
import { BrokerError } from './errors.ts';
import { Link, newClientId } from './link/link.ts';
import { PacketOrder } from './link/packet-order.ts';

/** For brokers that send what they have retained some time after they confirm a subscription. */
const QUIET_MS = 100;
/** After this many messages, the last ones may have been dropped, which leaves no gap to see. */
const BURST = 100;
const AFTER_BURST_MS = 500;
const ANSWER_MS = 10_000;
const GOODBYE_MS = 1000;
const [FIRST_RETRY_MS, MAX_RETRY_MS] = [500, 5000];

export interface Message {
  topic: string;
  payload: Buffer;
  correlationData?: Buffer;
  /** A message that the broker had dropped comes after later ones, with a lower place. */
  place: number;
}

type Handler = (message: Message) => void;

function matches(filter: string[], levels: string[]): boolean {
  const isOpen = filter.at(-1) === '#';
  if (!isOpen && filter.length !== levels.length) return false;
  return filter.every((level, index) => level === '#' || level === '+' || level === levels[index]);
}

/**
 * The operator's connection to the broker. After the first time it connects again by itself, with
 * `disconnected` and `connected`, until `close`. `caughtUp` follows once the retained messages have come.
 */
export class FleetConnection extends EventEmitter<{
  connected: [];
  caughtUp: [];
  closed: [];
  disconnected: [string];
}> {
  isConnected = false;
  readonly name: string;
  private readonly clientId = newClientId();
  private readonly subscriptions = new Map<string, { levels: string[]; handle: Handler }>();
  private link!: Link;
  /** The link whose messages count. It stays the old one until a new one has taken over. */
  private reading?: Link;
  private order = new PacketOrder();
  /** Counts the messages that were retained or sent again. */
  private oldMessages = 0;
  /** A topic on which the broker has a retained message with QoS 1. */
  private retainedTopic?: string;
  private unchecked = 0;
  private readonly afterBurst = setTimeout(() => this.check(), AFTER_BURST_MS).unref();
  private readonly catchUps = new Sequence();
  private catchingUp = 0;
  private retry?: NodeJS.Timeout;
  private isClosed = false;

  private constructor(private readonly access: BrokerAccess) {
    super();
    this.name = withoutCredentials(access.url);
  }

  static async open(access: BrokerAccess): Promise<FleetConnection> {
    const connection = new FleetConnection(access);
    await connection.connect(false).catch((error: unknown) => {
      throw new BrokerError(
        `Cannot connect to the broker ${connection.name}: ${messageOf(error)}.`,
      );
    });
    connection.isConnected = true;
    return connection;
  }

  /** A filter has one handler. It holds until `close`. */
  async subscribe(filter: string, handle: Handler): Promise<void> {
    this.subscriptions.set(filter, { levels: filter.split('/'), handle });
    await this.ask(`the subscription to ${filter}`, (client) =>
      client.subscribeAsync(filter, { qos: 1 }),
    );
  }

  /** Nothing waits for a broker that is away. QoS is 1 unless given. The message may go twice. */
  async publish(topic: string, payload: string | Buffer, options?: IClientPublishOptions) {
    await this.ask(`the message to ${topic}`, (client) =>
      client.publishAsync(topic, payload, { qos: 1, ...options }),
    );
  }

  /** Resolves once all has come that the broker had for this client, and rejects if some is lost. */
  catchUp(): Promise<void> {
    this.catchingUp++;
    return this.catchUps.run(() => this.fetchMissing()).finally(() => this.catchingUp--);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.isConnected = false;
    clearTimeout(this.retry);
    this.emit('closed');
    const { client } = this.link;
    const endSession = { properties: { sessionExpiryInterval: 0 } };
    if (client.connected) await endsWithin(client.endAsync(false, endSession), GOODBYE_MS);
    this.link.drop();
    this.reading?.drop();
  }

  private async connect(resumes: boolean): Promise<void> {
    const link = new Link(this.access, this.clientId, resumes);
    this.link = link;
    link.client.once('connect', () => {
      this.reading?.drop();
      this.reading = link;
      if (!resumes) this.order = new PacketOrder();
    });
    link.client.on('message', (_topic, payload, packet) => {
      if (this.reading === link) this.take(payload, packet);
    });
    void link.ended.then((cause) => {
      if (this.link === link && this.isConnected) this.noteEnd(cause);
    });
    if ((await link.opened) !== resumes) link.drop();
  }

  private take(
    payload: Buffer,
    { topic, messageId, qos, dup, retain, properties }: IPublishPacket,
  ) {
    if (retain || dup) this.oldMessages++;
    if (qos > 0 && payload.length > 0 && (retain || topic.endsWith('/status')))
      this.retainedTopic = topic;
    const place = this.order.place(qos > 0 ? messageId : undefined, dup);
    if (place === undefined) return;
    const message = { topic, payload, place, correlationData: properties?.correlationData };
    const levels = topic.split('/');
    for (const one of this.subscriptions.values())
      if (matches(one.levels, levels)) one.handle(message);
    if (++this.unchecked >= BURST) this.afterBurst.refresh();
    if (this.order.missing > 0) this.check();
  }

  private check(): void {
    if (this.catchingUp > 0 || !this.isConnected) return;
    if (this.unchecked < BURST && this.order.missing === 0) return;
    this.catchUpOrStartAnew();
  }

  /** A new session brings each retained message again, and until then the broker counts as away. */
  private catchUpOrStartAnew(): void {
    this.catchUp().then(
      () => this.emit('caughtUp'),
      (error: unknown) => this.isConnected && this.link.drop(messageOf(error)),
    );
  }

  private async ask<T>(what: string, request: (client: MqttClient) => Promise<T>): Promise<T> {
    for (;;) {
      if (!this.isConnected) throw new BrokerError(`The broker ${this.name} is away.`);
      const { link } = this;
      try {
        await link.opened;
        const answer = link.run(request);
        if (await endsWithin(answer, ANSWER_MS)) return await answer;
        throw new Error('it does not answer');
      } catch (error) {
        if (this.link === link)
          throw new BrokerError(`The broker has not taken ${what}: ${messageOf(error)}.`);
      }
    }
  }

  private async fetchMissing(): Promise<void> {
    for (let fruitless = 0; ;) {
      await this.untilQuiet();
      const { missing, skippedFound } = this.order;
      if (missing === 0) return;
      if (fruitless === 2) {
        this.order.giveUp();
        throw new BrokerError(
          `The broker has dropped ${missing} messages. Raise its limit, which in Mosquitto is max_queued_messages.`,
        );
      }
      // A broker sends what was not confirmed again when the session is resumed.
      await this.connect(true).catch(() => undefined);
      await this.untilQuiet();
      fruitless = this.order.skippedFound > skippedFound ? 0 : fruitless + 1;
    }
  }

  private async untilQuiet(): Promise<void> {
    for (let before = -Infinity; this.oldMessages > before + 1;) {
      do {
        before = this.oldMessages;
        await sleep(QUIET_MS);
      } while (this.oldMessages > before);
      this.unchecked = 0;
      const probe = this.probe();
      // While the broker's queue is full, it drops its answer to the probe too.
      while (this.oldMessages <= before + 1 && !(await endsWithin(probe, QUIET_MS)));
      if (this.oldMessages <= before + 1) await probe;
    }
  }

  /** Has the broker send one retained message again, whose packet id shows a gap at the end too. */
  private probe(): Promise<unknown> {
    const topic = this.retainedTopic ?? 'mullion/box/-/status';
    const probe = this.ask('a subscription', (client) =>
      Promise.all([
        client.subscribeAsync(topic, { qos: 1 }),
        // Mosquitto answers this after it has sent the message. No subscription has such a filter.
        client.unsubscribeAsync(this.subscriptions.has(topic) ? `${topic}/-` : topic),
      ]),
    );
    probe.catch(() => undefined);
    return probe;
  }

  private noteEnd(cause: string): void {
    this.isConnected = false;
    this.emit('disconnected', cause);
    this.connectLater(0);
  }

  private connectLater(failures: number): void {
    if (this.isClosed) return;
    const again = async (): Promise<void> => {
      await this.connect(false);
      const filters = [...this.subscriptions.keys()];
      if (filters.length > 0)
        await this.link.run((client) => client.subscribeAsync(filters, { qos: 1 }));
      this.isConnected = true;
      this.emit('connected');
      this.catchUpOrStartAnew();
    };
    this.retry = setTimeout(
      () => {
        again().catch(() => {
          this.link.drop();
          this.connectLater(failures + 1);
        });
      },
      backOff(FIRST_RETRY_MS, MAX_RETRY_MS, failures),
    );
  }
}
