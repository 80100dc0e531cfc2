import { randomBytes } from 'node:crypto';
import { Socket } from 'node:net';
import { connect, type MqttClient } from 'mqtt';
import { clientOptions, explainFailure, type BrokerAccess } from '../../../common/broker.ts';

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
  private cause = '';
  private readonly pending = new Set<(error: Error) => void>();

  constructor(access: BrokerAccess, clientId: string, resumes: boolean) {
    const client = connect({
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
    });
    this.client = client;
    if (client.stream instanceof Socket) client.stream.setNoDelay();
    client.on('error', (error) => {
      this.cause ||= client.connected ? error.message : explainFailure(error, OPTION_NAMES);
    });
    client.on(
      'disconnect',
      ({ reasonCode }) => (this.cause ||= `it gave the reason ${reasonCode}`),
    );
    this.ended = new Promise((resolve) => {
      client.once('close', () => {
        client.end(true);
        // MQTT.js may tell the error after the close.
        setImmediate(() => {
          this.cause ||= 'it has closed the connection';
          resolve(this.cause);
          for (const fail of this.pending) fail(new Error(this.cause));
        });
      });
    });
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
    this.cause ||= cause.replace(/\.$/, '');
    this.client.stream.destroy();
  }
}
