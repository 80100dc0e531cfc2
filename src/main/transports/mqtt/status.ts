// The topic status.
import { boxTopic, type OnlineStatus } from '../../../common/fleet.ts';
import { messageOf } from '../../../common/text.ts';
import { Throttle, type Pace } from '../../../common/throttle.ts';
import { log } from '../../base/log.ts';
import type { Broker } from './broker.ts';

/** How often an unchanged status is sent, for its uptime and memory. */
export const REPEAT_MS = 3_600_000;
/** The changes of one action go out together. */
const GATHER_MS = 50;
const URGENT: Pace = { burst: 10, intervalMs: 1000 };
/** A playlist or a restless page changes what is shown all day. */
const ROUTINE: Pace = { burst: 10, intervalMs: 5000 };

/** A page may change its title every second, so a title alone is no change. */
function changesOf({ healthy, problems, config, screen, shown }: OnlineStatus) {
  return {
    urgent: JSON.stringify([healthy, problems.map(({ kind, id }) => [kind, id]), config, screen]),
    routine: JSON.stringify(shown.map((window) => ({ ...window, title: '' }))),
  };
}

/** Keeps the broker's retained status up to date. While the broker is away, nothing is read. */
export class StatusPublisher {
  private sent?: ReturnType<typeof changesOf>;
  private readonly throttles = { urgent: new Throttle(URGENT), routine: new Throttle(ROUTINE) };
  private gathering?: NodeJS.Timeout;
  private repeat?: NodeJS.Timeout;

  constructor(
    private readonly broker: Pick<Broker, 'on' | 'publish' | 'isConnected'>,
    private readonly id: string,
    private readonly read: () => OnlineStatus,
  ) {
    broker.on('connected', this.send);
    broker.on('disconnected', () => clearTimeout(this.repeat));
  }

  /** Call it when anything in the status may have changed. */
  readonly noteChange = (): void => {
    if (this.broker.isConnected) this.gathering ??= setTimeout(this.compare, GATHER_MS);
  };

  private readonly compare = (): void => {
    this.gathering = undefined;
    if (!this.broker.isConnected) return;
    const now = changesOf(this.read());
    const kind = (['urgent', 'routine'] as const).find((one) => now[one] !== this.sent?.[one]);
    if (kind) this.throttles[kind].add('status', { run: this.send });
  };

  private readonly send = (): void => {
    if (!this.broker.isConnected) return;
    const status = this.read();
    this.sent = changesOf(status);
    clearTimeout(this.repeat);
    this.repeat = setTimeout(this.send, REPEAT_MS);
    this.broker
      .publish(boxTopic(this.id, 'status'), JSON.stringify(status), { retain: true })
      .catch((error: unknown) => {
        if (this.broker.isConnected)
          log(`The broker has not taken the status: ${messageOf(error)}.`);
      });
  };
}
