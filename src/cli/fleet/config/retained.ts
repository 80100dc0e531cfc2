// The retained topics that hold a box's or a group's text.
import { BOX_SOURCE, groupSource, hashOf } from '../../../common/config-texts.ts';
import { boxTopic, groupTopic, type SourceStatus } from '../../../common/fleet.ts';
import type { Box, BoxTable } from '../box-table.ts';
import type { FleetConnection } from '../connection.ts';

const MAX_BATCH = 100;
const MAX_BATCH_BYTES = 2 ** 20;

export type Connection = Pick<
  FleetConnection,
  'subscribe' | 'publish' | 'catchUp' | 'isConnected' | 'on' | 'off' | 'once'
>;

export interface Target {
  kind: 'box' | 'group';
  name: string;
}

export const topicOf = ({ kind, name }: Target): string =>
  (kind === 'box' ? boxTopic : groupTopic)(name, 'config');

export const boxesOf = (table: Pick<BoxTable, 'pick'>, { kind, name }: Target): Box[] =>
  table.pick(kind === 'box' ? { boxes: [name] } : { groups: [name] });

/** What the box has made of the target's text. */
export const sourceIn = ({ status }: Box, { kind, name }: Target): SourceStatus | undefined =>
  status.online
    ? status.config.sources?.[kind === 'box' ? BOX_SOURCE : groupSource(name)]
    : undefined;

export async function readText(
  connection: Connection,
  target: Target,
): Promise<Buffer | undefined> {
  let text: Buffer | undefined;
  await connection.subscribe(topicOf(target), ({ payload }) => (text = payload));
  await connection.catchUp();
  return text?.length ? text : undefined;
}

/** Follows the texts that single boxes have in place of their group's. */
export class StagedTexts {
  /** The hash of each, by box. */
  readonly hashes = new Map<string, string>();
  /** Gets the hash of a text that has been cleared or replaced. */
  onGone?: (hash: string) => void;
  private readonly places = new Map<string, number>();

  private constructor(private readonly group: string) {}

  static async load(connection: Connection, group: string): Promise<StagedTexts> {
    const staged = new StagedTexts(group);
    await connection.subscribe(staged.topicOf('+'), ({ topic, payload, place }) =>
      staged.take(topic.split('/')[2] ?? '', payload, place),
    );
    await connection.catchUp();
    return staged;
  }

  readonly topicOf = (id: string): string => boxTopic(id, `config/${this.group}`);

  private take(id: string, payload: Buffer, place: number): void {
    if (place < (this.places.get(id) ?? 0)) return;
    this.places.set(id, place);
    const before = this.hashes.get(id);
    if (payload.length > 0) this.hashes.set(id, hashOf(payload));
    else this.hashes.delete(id);
    if (before !== undefined && before !== this.hashes.get(id)) this.onGone?.(before);
  }
}

export async function publishAll(
  connection: Connection,
  topics: readonly string[],
  text: Buffer,
  goesOn = () => true,
): Promise<void> {
  const size = Math.min(MAX_BATCH, Math.ceil(MAX_BATCH_BYTES / (text.length + 1)));
  for (let from = 0; from < topics.length && goesOn(); from += size) {
    const batch = topics.slice(from, from + size);
    await Promise.all(batch.map((topic) => connection.publish(topic, text, { retain: true })));
  }
}

/** Clears what a rollout has staged: all of it, or what `ids` names. Gives the count. */
export async function unstage(
  connection: Connection,
  staged: StagedTexts,
  ids = [...staged.hashes.keys()],
): Promise<number> {
  await publishAll(connection, ids.map(staged.topicOf), Buffer.alloc(0));
  return ids.length;
}
