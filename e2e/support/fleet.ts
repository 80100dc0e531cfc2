// A real Mosquitto for each test, and an operator who sees all that passes through it.
import { randomUUID } from 'node:crypto';
import {
  connectAsync,
  type IClientOptions,
  type IClientPublishOptions,
  type MqttClient,
} from 'mqtt';
import { Mosquitto } from '../../scripts/mosquitto.ts';
import { eventually, test as base } from './fixtures.ts';
import { freePort } from './free-endpoint.ts';

export { eventually, expect } from './fixtures.ts';

function parsed(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export class Operator {
  readonly messages: { topic: string; text: string; json; packet }[] = [];

  private constructor(readonly client: MqttClient) {
    client.on('message', (topic, payload, packet) => {
      const text = payload.toString();
      this.messages.push({ topic, text, json: parsed(text), packet });
    });
  }

  static async connect(url: string, options: IClientOptions = {}) {
    const all = { protocolVersion: 5, reconnectPeriod: 100, ...options } as const;
    const operator = new Operator(await connectAsync(url, all, false));
    await operator.client.subscribeAsync('#', { qos: 1, rap: true });
    return operator;
  }

  /** After the broker has restarted. */
  async untilSubscribed() {
    await eventually(() => this.client.connected).toBe(true);
    await this.client.subscribeAsync({ '#': { qos: 1, rap: true }, resubscribe: true });
  }

  on(topic: string) {
    return this.messages.filter((message) => message.topic === topic);
  }

  /** The box's latest status. */
  status(id: string) {
    return this.on(`mullion/box/${id}/status`).at(-1)?.json;
  }

  async untilOnline(id: string) {
    await eventually(() => this.status(id)).toMatchObject({ online: true });
  }

  publish(topic: string, body: unknown = {}, options: IClientPublishOptions = {}) {
    const text = typeof body === 'string' ? body : JSON.stringify(body);
    return this.client.publishAsync(topic, text, { qos: 1, ...options });
  }

  /** Publishes with a response topic of its own, and gives the first answer's JSON. */
  async request(topic: string, body: unknown = {}, options: IClientPublishOptions = {}) {
    const responseTopic = `mullion/reply/${randomUUID()}`;
    const properties = { responseTopic, ...options.properties };
    await this.publish(topic, body, { ...options, properties });
    await eventually(() => this.on(properties.responseTopic).length).toBeGreaterThan(0);
    return this.on(properties.responseTopic)[0].json;
  }

  call(id: string, name: string, body: unknown = {}, options: IClientPublishOptions = {}) {
    return this.request(`mullion/box/${id}/call/${name}`, body, options);
  }
}

/** The flags that put a box in the broker's fleet. `more` are settings of `[fleet]`, as `key=value`. */
export const fleetFlags = (url: string, id: string, ...more: string[]) =>
  [`broker=${url}`, `id=${id}`, ...more].flatMap((one) => ['--set', `fleet.${one}`]);

/** Name `broker` before `start` in a test, so that it outlives the boxes. */
export const test = base.extend<{ broker: Mosquitto; operator: Operator }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  broker: async ({}, use, info) => {
    const broker = await new Mosquitto(info.outputPath('broker'), await freePort()).start();
    await use(broker);
    await broker.stop();
  },
  operator: async ({ broker }, use) => {
    const operator = await Operator.connect(broker.url);
    await use(operator);
    await operator.client.endAsync(true);
  },
});
