import { randomBytes } from 'node:crypto';
import { boxTopic, FLEET_NAME, groupTopic } from '../../common/fleet.ts';
import { endsWithin } from '../../common/waiting.ts';
import type { BoxTable, Selection } from './box-table.ts';
import type { FleetConnection, Message } from './connection.ts';
import { readReply, type BoxReply } from './read-reply.ts';

export const DEFAULT_TIMEOUT_MS = 15_000;
/** Mosquitto's Receive Maximum. */
const MAX_UNCONFIRMED = 20;

export interface FleetCall {
  name: string;
  /** The HTTP API's JSON. */
  body: string;
  /** From when it is sent. It is the call's expiry too. */
  timeoutMs?: number;
}

/** Who has answered a call. Each list has ids. */
export interface Tally {
  succeeded: string[];
  /** They answered with a negative code. */
  failed: string[];
  /** They seem to be online, and may have run the call. */
  silent: string[];
  offline: string[];
}

type OnReply = (id: string, reply: BoxReply) => void;

interface Exchange {
  take: (id: string, payload: Buffer) => void;
  end: () => void;
}

/** Makes calls through the broker. A reply counts for the box in whose topics it comes. */
export class FleetCaller {
  private readonly name = randomBytes(8).toString('hex');
  /** By correlation data. */
  private readonly waiting = new Map<string, Exchange>();
  private readonly lanes: Promise<unknown>[] = [];
  private sent = 0;

  private constructor(private readonly connection: FleetConnection) {}

  static async open(connection: FleetConnection): Promise<FleetCaller> {
    const caller = new FleetCaller(connection);
    connection.once('closed', () => {
      for (const { end } of caller.waiting.values()) end();
    });
    const topics = ['reply', `reply/${caller.name}`].map((rest) => boxTopic('+', rest));
    await Promise.all(topics.map((topic) => connection.subscribe(topic, caller.take)));
    return caller;
  }

  /** Gives nothing if the box does not answer in time. */
  async callBox(id: string, call: FleetCall): Promise<BoxReply | undefined> {
    let reply: BoxReply | undefined;
    await this.exchange({ boxes: [id], groups: [] }, new Set([id]), call, (from, given) => {
      if (from === id) reply = given;
    });
    return reply;
  }

  /** Ends once each box that is online has answered, or the time is up. */
  async callAll(
    table: BoxTable,
    selection: Selection,
    call: FleetCall,
    onReply?: OnReply,
  ): Promise<Tally> {
    const { boxes: named = [], groups = [] } = selection;
    const picked = table.pick(selection);
    const online = picked.filter(({ status }) => status.online);
    const unknown = named.filter((id) => !table.get(id));
    const outside = online.filter(
      ({ status }) => !groups.some((one) => status.groups.includes(one)),
    );
    const boxes = [...outside.map(({ id }) => id), ...unknown];
    const awaited = new Set([...online.map(({ id }) => id), ...unknown]);
    const offline = new Set(picked.filter(({ status }) => !status.online).map(({ id }) => id));
    const [succeeded, failed]: [string[], string[]] = [[], []];
    await this.exchange({ boxes, groups }, awaited, call, (id, reply) => {
      offline.delete(id);
      (reply.code < 0 ? failed : succeeded).push(id);
      onReply?.(id, reply);
    });
    return {
      succeeded: succeeded.sort(),
      failed: failed.sort(),
      silent: [...awaited],
      offline: [...offline],
    };
  }

  /** Takes each box that answers out of `awaited`. */
  private async exchange(
    { boxes, groups }: Required<Selection>,
    awaited: Set<string>,
    { name, body, timeoutMs = DEFAULT_TIMEOUT_MS }: FleetCall,
    onReply: OnReply,
  ): Promise<void> {
    const correlation = randomBytes(16).toString('hex');
    // A box that is in two of the groups gets the call twice, runs it once and answers twice.
    const answered = new Set<string>();
    const complete = new Promise<void>((resolve) => {
      if (awaited.size === 0) resolve();
      const take: Exchange['take'] = (id, payload) => {
        if (answered.has(id)) return;
        answered.add(id);
        awaited.delete(id);
        onReply(id, readReply(payload));
        if (awaited.size === 0) resolve();
      };
      this.waiting.set(correlation, { take, end: resolve });
    });
    const common = {
      correlationData: Buffer.from(correlation),
      messageExpiryInterval: Math.ceil(timeoutMs / 1000),
    };
    const send = (topic: string, more?: object) =>
      this.inTurn(() =>
        this.connection.publish(topic, body, { properties: { ...common, ...more } }),
      );
    try {
      // A box may write only to its own topics, so a group's call has no response topic.
      await Promise.all([
        ...groups.map((group) => send(groupTopic(group, `call/${name}`))),
        ...boxes.map((id) =>
          send(boxTopic(id, `call/${name}`), { responseTopic: boxTopic(id, `reply/${this.name}`) }),
        ),
      ]);
      await endsWithin(complete, timeoutMs);
    } finally {
      this.waiting.delete(correlation);
    }
  }

  private inTurn(publish: () => Promise<void>): Promise<void> {
    const lane = this.sent++ % MAX_UNCONFIRMED;
    const published = (this.lanes[lane] ?? Promise.resolve()).then(publish);
    this.lanes[lane] = published.catch(() => undefined);
    return published;
  }

  private readonly take = ({ topic, payload, correlationData }: Message): void => {
    const id = topic.split('/')[2] ?? '';
    if (FLEET_NAME.test(id)) this.waiting.get(String(correlationData))?.take(id, payload);
  };
}
