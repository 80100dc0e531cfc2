import { EventEmitter } from 'node:events';
import { boxTopic, FLEET_NAME, type BoxStatus } from '../../common/fleet.ts';
import { closeName } from '../../common/suggestions.ts';
import { messageOf } from '../../common/text.ts';
import type { FleetConnection, Message } from './connection.ts';
import { readStatus } from './read-status.ts';

export interface Box {
  /** From the topic, which the broker's ACL vouches for. */
  id: string;
  status: BoxStatus;
  /** Why its status cannot be read. The box then counts as offline. */
  fault?: string;
}

/** The boxes that are named, and those in any of the groups. With neither, all. */
export interface Selection {
  boxes?: readonly string[];
  groups?: readonly string[];
}

export function isSelected(
  { id, status }: Pick<Box, 'id'> & Partial<Box>,
  { boxes = [], groups = [] }: Selection,
): boolean {
  if (boxes.length + groups.length === 0) return true;
  return boxes.includes(id) || groups.some((group) => status?.groups.includes(group));
}

export const byId = (one: Box, other: Box): number =>
  one.id < other.id ? -1 : Number(one.id > other.id);

const offline = ({ groups = [], versions = {} }: Partial<BoxStatus> = {}): BoxStatus => ({
  online: false,
  healthy: false,
  groups,
  versions,
});

/** Every box's latest status. `change` gives no box for one that was forgotten. */
export class BoxTable extends EventEmitter<{
  change: [id: string, box: Box | undefined, before: Box | undefined];
}> {
  private readonly boxes = new Map<string, Box>();
  /** The place of each box's latest status since the broker was last away. */
  private readonly places = new Map<string, number>();

  private constructor(private readonly connection: FleetConnection) {
    super();
  }

  /** Resolves once all retained statuses have come. With `only`, it holds just those boxes. */
  static async load(connection: FleetConnection, only?: readonly string[]): Promise<BoxTable> {
    const table = new BoxTable(connection);
    connection.on('disconnected', () => table.places.clear());
    connection.on('caughtUp', table.markUnheard);
    await Promise.all(
      (only ?? ['+']).map((id) => connection.subscribe(boxTopic(id, 'status'), table.take)),
    );
    await connection.catchUp();
    return table;
  }

  get size(): number {
    return this.boxes.size;
  }

  get(id: string): Box | undefined {
    return this.boxes.get(id);
  }

  /** In the order of their ids. */
  pick(selection: Selection = {}): Box[] {
    return [...this.boxes.values()].filter((box) => isSelected(box, selection)).sort(byId);
  }

  /** A typing mistake must not pass for a group with nothing to tell. */
  checkGroups({ groups = [] }: Selection): void {
    const known = new Set(this.pick().flatMap(({ status }) => status.groups));
    const wrong = groups.find((group) => !known.has(group));
    if (wrong === undefined) return;
    const meant = closeName(wrong, known);
    throw new Error(`No box is in the group ${wrong}.${meant ? ` Did you mean ${meant}?` : ''}`);
  }

  /** Removes what the broker has retained for the box. */
  async forget(id: string): Promise<void> {
    const staged = this.get(id)?.status.groups.map((group) => `config/${group}`) ?? [];
    for (const rest of [...staged, 'config', 'status'])
      await this.connection.publish(boxTopic(id, rest), '', { retain: true });
  }

  private readonly take = ({ topic, payload, place }: Message): void => {
    const id = topic.split('/')[2] ?? '';
    if (!FLEET_NAME.test(id) || place < (this.places.get(id) ?? 0)) return;
    this.places.set(id, place);
    let box: Box | undefined;
    try {
      if (payload.length > 0) box = { id, status: readStatus(payload) };
    } catch (error) {
      box = { id, status: offline(this.boxes.get(id)?.status), fault: messageOf(error) };
    }
    this.set(id, box);
  };

  /** A broker that has restarted may have lost the statuses. Each box sends its own as it returns. */
  private readonly markUnheard = (): void => {
    for (const { id, status } of this.boxes.values())
      if (status.online && !this.places.has(id)) this.set(id, { id, status: offline(status) });
  };

  private set(id: string, box: Box | undefined): void {
    const before = this.boxes.get(id);
    if (box) this.boxes.set(id, box);
    else this.boxes.delete(id);
    if (box ?? before) this.emit('change', id, box, before);
  }
}
