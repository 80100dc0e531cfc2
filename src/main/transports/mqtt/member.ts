import type { BrokerAccess } from '../../../common/broker.ts';
import { boxTopic, type OfflineStatus, type OnlineStatus } from '../../../common/fleet.ts';
import type { Dispatch } from '../../core/api/handlers.ts';
import type { ConfigLayers } from '../../core/hooks.ts';
import { Broker } from './broker.ts';
import { FleetCalls, type CallOptions } from './calls.ts';
import { followConfig } from './config.ts';
import { EventPublisher } from './events.ts';
import type { SavedCall } from './recent-calls.ts';
import { StatusPublisher } from './status.ts';

/** The part of the status that changes. */
export type BoxState = Omit<OnlineStatus, 'online' | 'groups' | 'versions' | 'calls' | 'time'>;

/** All that the fleet's code needs of the core. The benchmark gives it a stand-in. */
export interface FleetCore {
  dispatch: Dispatch;
  saveSoon: () => void;
  versions: Record<string, string>;
  readState: () => BoxState;
  /** Gets the texts of the topics `config`. What becomes of them is in the state. */
  offerConfig?: ConfigLayers['offer'];
}

export interface MemberOptions extends CallOptions {
  access: BrokerAccess;
  events: readonly string[];
}

/** One box of a fleet. It connects with `broker.open`. */
export class Member {
  readonly id: string;
  readonly broker: Broker;
  readonly calls: FleetCalls;
  readonly status: StatusPublisher;
  readonly events: EventPublisher;

  constructor(core: FleetCore, options: MemberOptions, saved?: SavedCall[]) {
    const { id, access, maxBytes } = options;
    const fixed = { groups: [...options.groups], versions: core.versions };
    const will: OfflineStatus = { online: false, healthy: false, ...fixed };
    this.id = id;
    this.broker = new Broker(access, {
      clientId: id,
      will: { topic: boxTopic(id, 'status'), payload: JSON.stringify(will), qos: 1, retain: true },
      // The broker drops a larger message unseen. Below that, the box can say what is wrong.
      properties: { maximumPacketSize: 2 * maxBytes },
    });
    this.calls = new FleetCalls(this.broker, core, options, saved);
    this.status = new StatusPublisher(this.broker, id, () => ({
      online: true,
      ...core.readState(),
      ...fixed,
      calls: [...options.calls],
      time: Date.now(),
    }));
    this.events = new EventPublisher(this.broker, id, options.events);
    if (core.offerConfig) followConfig(this.broker, options, core.offerConfig);
  }
}
