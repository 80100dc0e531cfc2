// The box as a device of Home Assistant's: its discovery message, its states and its commands.
import { boxTopic, withoutDots } from '../../../../common/fleet.ts';
import { messageOf, quote } from '../../../../common/text.ts';
import { Throttle, type Pace } from '../../../../common/throttle.ts';
import { Sequence } from '../../../../common/waiting.ts';
import { log } from '../../../base/log.ts';
import type { Broker, Message } from '../broker.ts';
import { MAX_WAITING_CALLS } from '../calls.ts';
import type { Entity } from './entities.ts';

/** Home Assistant asks that its devices do not all answer its start at once. */
export const MAX_BIRTH_DELAY_MS = 2000;
const MAX_COMMAND_BYTES = 8192;
/** The changes of one action go out together. */
const GATHER_MS = 50;
/** For each entity. A page may change its URL all day. */
const PACE: Pace = { burst: 10, intervalMs: 5000 };
/** The discovery prefix does not move this topic, though its user may. */
const USUAL_BIRTH_TOPIC = 'homeassistant/status';

export const stateTopic = (id: string, name: string): string =>
  boxTopic(id, `home-assistant/state/${name}`);
const commandTopic = (id: string, name: string): string =>
  boxTopic(id, `home-assistant/set/${name}`);

export interface DeviceOptions {
  id: string;
  prefix: string;
  version: string;
}

function componentOf(id: string, name: string, { platform, options, state, command }: Entity) {
  return {
    platform,
    unique_id: `mullion/${id}/${name}`,
    ...options,
    ...(state !== undefined && { state_topic: stateTopic(id, name) }),
    ...(platform === 'image' && { image_topic: stateTopic(id, name) }),
    ...(command && { command_topic: commandTopic(id, name) }),
  };
}

/**
 * Home Assistant keeps a component that is merely left out. A first message names those that are to
 * go, by their platform alone, since an earlier run may have offered any of them.
 */
function discoveryOf({ id, version }: DeviceOptions, entities: [string, Entity][]): string[] {
  const messageWith = (some: [string, Entity][]): string =>
    JSON.stringify({
      device: { identifiers: [`mullion/${id}`], name: id, model: 'Mullion', sw_version: version },
      origin: { name: 'Mullion', sw_version: version },
      availability_topic: boxTopic(id, 'status'),
      availability_template: "{{ 'online' if value_json.online else 'offline' }}",
      qos: 1,
      components: Object.fromEntries(
        some.map(([name, one]) => [
          name,
          one.isOffered ? componentOf(id, name, one) : { platform: one.platform },
        ]),
      ),
    });
  const offered = entities.filter(([, { isOffered }]) => isOffered);
  return [...new Set([messageWith(entities), messageWith(offered)])];
}

export class Device {
  /** Undefined until the first announcement. */
  private sentDiscovery?: string;
  private readonly sentStates = new Map<string, string>();
  private readonly throttles = new Map<string, Throttle>();
  private readonly commands = new Sequence();
  private waiting = 0;
  private gathering?: NodeJS.Timeout;
  private announcing?: NodeJS.Timeout;
  private lastRefusal = '';

  constructor(
    private readonly broker: Pick<Broker, 'subscribe' | 'publish' | 'isConnected'>,
    private readonly options: DeviceOptions,
    private readonly read: () => Record<string, Entity>,
  ) {
    const prefix = commandTopic(options.id, '');
    broker.subscribe(`${prefix}#`, (one) => void this.take(one.topic.slice(prefix.length), one));
    for (const topic of new Set([USUAL_BIRTH_TOPIC, `${options.prefix}/status`])) {
      broker.subscribe(topic, ({ payload }) => {
        if (payload.toString() !== 'online') return;
        this.announcing ??= setTimeout(this.announce, Math.random() * MAX_BIRTH_DELAY_MS);
      });
    }
  }

  /** Call it when any entity may have changed. */
  readonly noteChange = (): void => {
    if (this.broker.isConnected) this.gathering ??= setTimeout(this.update, GATHER_MS);
  };

  /** Sends everything again. Call it after each connection. */
  readonly announce = (): void => {
    clearTimeout(this.announcing);
    this.announcing = undefined;
    this.sentDiscovery = '';
    this.sentStates.clear();
    this.update();
  };

  private readonly update = (): void => {
    clearTimeout(this.gathering);
    this.gathering = undefined;
    if (!this.broker.isConnected || this.sentDiscovery === undefined) return;
    const { id, prefix } = this.options;
    const entities = Object.entries(this.read());
    const discovery = discoveryOf(this.options, entities);
    if (discovery.join() !== this.sentDiscovery)
      for (const one of discovery) this.retain(`${prefix}/device/${withoutDots(id)}/config`, one);
    this.sentDiscovery = discovery.join();
    for (const [name, { isOffered, state }] of entities) {
      if (state === undefined) continue;
      // An empty message deletes what the broker has retained.
      const payload = isOffered ? state : '';
      if (payload === this.sentStates.get(name)) continue;
      this.sentStates.set(name, payload);
      const throttle = this.throttles.get(name) ?? new Throttle(PACE);
      this.throttles.set(name, throttle);
      throttle.add(name, { run: () => this.retain(stateTopic(id, name), payload) });
    }
  };

  private retain(topic: string, payload: string): void {
    this.broker.publish(topic, payload, { retain: true }).catch((error: unknown) => {
      const cause = messageOf(error);
      if (!this.broker.isConnected || cause === this.lastRefusal) return;
      this.lastRefusal = cause;
      log(`The broker has not taken ${topic}, for Home Assistant: ${cause}.`);
    });
  }

  /** Home Assistant expects no reply, so a failure is only logged. */
  private async take(name: string, { payload, isRetained, expiresAt }: Message): Promise<void> {
    this.waiting++;
    try {
      if (isRetained) throw new Error('A retained command is never run.');
      if (payload.length > MAX_COMMAND_BYTES)
        throw new Error(`It is longer than ${MAX_COMMAND_BYTES} bytes.`);
      if (this.waiting > MAX_WAITING_CALLS)
        throw new Error(`${MAX_WAITING_CALLS} commands are waiting already.`);
      const text = new TextDecoder('utf-8', { fatal: true }).decode(payload);
      await this.commands.run(async () => {
        const { isOffered, command } = this.read()[name] ?? {};
        if (!isOffered || !command) throw new Error('The box does not offer it.');
        if (performance.now() >= expiresAt) throw new Error('It has expired.');
        await command(text);
      });
    } catch (error) {
      log(`Home Assistant's command ${quote(name)} has failed. ${messageOf(error)}`);
    }
    this.waiting--;
  }
}
