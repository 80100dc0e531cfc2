import { EventEmitter } from 'node:events';
import type { IClientOptions, IClientPublishOptions, MqttClient } from 'mqtt';
import { connectOnce } from '../../../common/broker-client.ts';
import { clientOptions, type BrokerAccess } from '../../../common/broker.ts';
import { withoutCredentials } from '../../../common/text.ts';
import { backOff, endsWithin } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';

export const KEEP_ALIVE_S = 60;
const FIRST_RETRY_MS = 2000;
const MAX_RETRY_MS = 60_000;
/** Connections in a row that end sooner count as failures, as when two boxes push each other off. */
const STABLE_MS = 30_000;
const GOODBYE_MS = 500;
/** The most that may be sent and not yet confirmed. One message may exceed it. */
const MAX_UNCONFIRMED_BYTES = 16 * 2 ** 20;
/** What a message takes in memory besides its payload. */
const MESSAGE_BYTES = 1024;
const DISCONNECT_WITH_WILL = 4;
const SEND_NO_RETAINED = 2;
const SETTING_NAMES = {
  login: 'fleet.id and fleet.password',
  authorities: 'fleet.authorities_file',
};

export interface Message {
  topic: string;
  payload: Buffer;
  qos: 0 | 1;
  /** Whether it was published as retained, now or before the box connected. */
  isRetained: boolean;
  /** Absent if there is none, or it is no topic to which one may publish. */
  responseTopic?: string;
  correlationData?: Buffer;
  /** By `performance.now()`. */
  expiresAt: number;
}

interface Subscription {
  /** A topic, or one that ends in `/#`. */
  filter: string;
  takesRetained: boolean;
  handle: (message: Message) => void;
}

/** Between half and all of a wait that doubles, so that a fleet does not come back all at once. */
export const retryDelay = (failures: number, random = Math.random()): number =>
  (backOff(FIRST_RETRY_MS, MAX_RETRY_MS, failures) * (1 + random)) / 2;

const matches = (filter: string, topic: string): boolean =>
  filter.endsWith('/#') ? `${topic}/`.startsWith(filter.slice(0, -1)) : topic === filter;

/** A broker drops the client that publishes to a wildcard. */
const isTopic = (topic = ''): boolean => /^[^#+\p{Cc}]+$/u.test(topic);

/**
 * The box's connection, which is made again whenever it ends. The broker keeps no session, so no
 * call waits for a box that is away. `connected` comes once the subscriptions hold.
 */
export class Broker extends EventEmitter<{ connected: []; disconnected: [] }> {
  isConnected = false;
  private client?: MqttClient;
  private readonly subscriptions: Subscription[] = [];
  /** How to fail each message that the broker has not confirmed. */
  private readonly unconfirmed = new Set<(error: Error) => void>();
  private unconfirmedBytes = 0;
  private failures = 0;
  private shortConnections = 0;
  private lastCause = '';
  private retry?: NodeJS.Timeout;

  constructor(
    private readonly access: BrokerAccess,
    private readonly options: Pick<IClientOptions, 'clientId' | 'will' | 'properties'>,
  ) {
    super();
  }

  /** Call it before `open`. What the broker has retained comes after each connection, if wanted. */
  subscribe(filter: string, handle: Subscription['handle'], { takesRetained = false } = {}): void {
    this.subscriptions.push({ filter, handle, takesRetained });
  }

  /** Nothing is queued: it rejects if there is no connection, or that ends first. QoS is 1 unless given. */
  publish(topic: string, payload: string | Buffer, given?: IClientPublishOptions): Promise<void> {
    const { client } = this;
    if (!client?.connected) return Promise.reject(new Error('The broker is away'));
    if (this.unconfirmedBytes > MAX_UNCONFIRMED_BYTES)
      return Promise.reject(new Error('The broker takes messages too slowly'));
    const bytes = payload.length + MESSAGE_BYTES;
    return new Promise((resolve, reject) => {
      const settle = (error?: Error | null): void => {
        if (!this.unconfirmed.delete(settle)) return;
        this.unconfirmedBytes -= bytes;
        if (error) reject(error);
        else resolve();
      };
      this.unconfirmed.add(settle);
      this.unconfirmedBytes += bytes;
      client.publish(topic, payload, { qos: 1, ...given }, settle);
    });
  }

  /** Calls back once all has come that the broker had sent by now, or the connection has ended. */
  afterRoundTrip(then: () => void): void {
    // MQTT.js offers no ping, and every broker answers this.
    this.client?.unsubscribe('mullion/nothing', then);
  }

  readonly open = (): void => {
    const options = { ...clientOptions(this.access), ...this.options, keepalive: KEEP_ALIVE_S };
    let connectedAt = Infinity;
    const { client } = connectOnce(options, SETTING_NAMES, (cause) => {
      if (this.client === client) this.connectLater(cause, performance.now() - connectedAt);
    });
    this.client = client;
    client.on('connect', () => {
      connectedAt = performance.now();
      this.subscribeAll(client);
    });
    client.on('message', (topic, payload, { qos, retain, properties = {} }) => {
      const { responseTopic, correlationData, messageExpiryInterval = Infinity } = properties;
      this.deliver({
        topic,
        payload,
        qos: qos === 0 ? 0 : 1,
        isRetained: retain,
        responseTopic: isTopic(responseTopic) ? responseTopic : undefined,
        correlationData,
        expiresAt: performance.now() + 1000 * messageExpiryInterval,
      });
    });
  };

  /** The broker then publishes the last will. */
  async close(): Promise<void> {
    const { client } = this;
    clearTimeout(this.retry);
    this.noteEnd();
    if (client?.connected)
      await endsWithin(client.endAsync(false, { reasonCode: DISCONNECT_WITH_WILL }), GOODBYE_MS);
    client?.stream.destroy();
  }

  private subscribeAll(client: MqttClient): void {
    const wanted = this.subscriptions.map(
      ({ filter, takesRetained }) =>
        [
          filter,
          { qos: 1, nl: true, rap: true, rh: takesRetained ? 0 : SEND_NO_RETAINED },
        ] as const,
    );
    client.subscribe(Object.fromEntries(wanted), (error) => {
      if (!client.connected || this.client !== client) return;
      if (error) log(`The broker has refused some of the box's topics: ${error.message}.`);
      log(`The box is connected to ${withoutCredentials(this.access.url)}.`, 'info');
      this.lastCause = '';
      this.isConnected = true;
      this.emit('connected');
    });
  }

  private deliver(message: Message): void {
    for (const { filter, handle } of this.subscriptions)
      if (matches(filter, message.topic)) handle(message);
  }

  private noteEnd(): void {
    this.client = undefined;
    this.isConnected = false;
    for (const fail of this.unconfirmed) fail(new Error('The broker is away'));
    this.emit('disconnected');
  }

  /** `lastedMs` is negative if the broker never took the box. */
  private connectLater(given: string, lastedMs: number): void {
    this.noteEnd();
    let cause = given;
    if (lastedMs >= 0) {
      this.shortConnections = lastedMs > STABLE_MS ? 0 : this.shortConnections + 1;
      this.failures = Math.max(this.shortConnections - 1, 0);
      if (this.shortConnections > 3) cause += '. Another box may have the same fleet.id';
    }
    // A box may be without its broker for days, so each cause is logged once.
    if (cause !== this.lastCause) {
      const url = withoutCredentials(this.access.url);
      log(`The broker ${url} is away or refuses the box, and is tried again: ${cause}.`);
    }
    this.lastCause = cause;
    this.retry = setTimeout(this.open, retryDelay(this.failures++));
  }
}
