import { randomBytes } from 'node:crypto';
import type { MqttClient } from 'mqtt';
import { connectOnce, type BrokerClient } from '../../../common/broker-client.ts';
import { clientOptions, type BrokerAccess } from '../../../common/broker.ts';

const CONNECT_MS = 10_000;
const KEEP_ALIVE_S = 15;
/** Long enough to connect again for what the broker has dropped. */
const SESSION_S = 30;
/** A screenshot of 4K fits. */
const MAX_PACKET_BYTES = 64 * 2 ** 20;

const OPTION_NAMES = {
  login: "--user, the password and the operators' port",
  authorities: '--authorities-file',
};

export const newClientId = (): string => `mullionctl-${randomBytes(8).toString('hex')}`;

/** One network connection to the broker. */
export class Link {
  readonly client: MqttClient;
  /** Resolves to whether the broker had kept the session. It rejects if the link ends first. */
  readonly opened: Promise<boolean>;
  /** Resolves to the cause. */
  readonly ended: Promise<string>;
  private readonly end: BrokerClient['drop'];
  private readonly pending = new Set<(error: Error) => void>();

  constructor(access: BrokerAccess, clientId: string, resumes: boolean) {
    const options = {
      ...clientOptions(access),
      clientId,
      clean: !resumes,
      keepalive: KEEP_ALIVE_S,
      connectTimeout: CONNECT_MS,
      properties: {
        sessionExpiryInterval: SESSION_S,
        maximumPacketSize: MAX_PACKET_BYTES,
        // By default Mosquitto sends 20 messages, queues 1000 and drops the rest.
        receiveMaximum: 65_535,
      },
    };
    let noteEnd: (cause: string) => void;
    this.ended = new Promise((resolve) => (noteEnd = resolve));
    const { client, drop } = connectOnce(options, OPTION_NAMES, (cause) => {
      noteEnd(cause);
      for (const fail of this.pending) fail(new Error(cause));
    });
    this.client = client;
    this.end = drop;
    this.opened = this.run(
      () => new Promise((resolve) => client.once('connect', (ack) => resolve(ack.sessionPresent))),
    );
  }

  /** MQTT.js would leave a request unanswered when the link ends. */
  run<T>(request: (client: MqttClient) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.pending.add(reject);
      void request(this.client)
        .then(resolve, reject)
        .finally(() => this.pending.delete(reject));
    });
  }

  /** Leaves the session at the broker. */
  drop(cause = ''): void {
    this.end(cause.replace(/\.$/, ''));
  }
}
