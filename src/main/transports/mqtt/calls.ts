// The topics call/NAME.
import type { CallSpec } from '../../../common/call-spec.ts';
import { callSpecs } from '../../../common/calls.ts';
import { Code, MullionError } from '../../../common/codes.ts';
import { boxTopic, groupTopic } from '../../../common/fleet.ts';
import { closeName } from '../../../common/suggestions.ts';
import { messageOf, quote } from '../../../common/text.ts';
import { Sequence } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';
import type { Call, Dispatch, Peer } from '../../core/api/handlers.ts';
import { parseJsonRequest, toJsonReply } from '../../core/api/json.ts';
import type { Broker, Message } from './broker.ts';
import { RecentCalls, type SavedCall } from './recent-calls.ts';

export const MAX_WAITING_CALLS = 100;
const MAX_KEPT_REPLY_LENGTH = 16_384;

/** A reply that went to one of these would be taken for a command or a status. */
export const RESERVED_TOPIC =
  /^mullion\/(?:group\/|box\/[^/]*\/(?:call|config|status|event|home-assistant)(?:\/|$))/;

const PEER: Peer = { id: 'fleet', isConnected: () => Promise.resolve(true) };

const RAN_BEFORE = JSON.stringify({
  code: Code.INF_IGNORED,
  message: 'A call with this correlation data has run before, and its reply was not kept.',
});

export interface CallOptions {
  id: string;
  groups: readonly string[];
  /** Names, or `*`. */
  calls: readonly string[];
  maxBytes: number;
}

const refusal = (message: string): MullionError =>
  new MullionError(Code.ERR_VALUE_OUTOFRANGE, message);

function failureOf(error: unknown): string {
  const code = error instanceof MullionError ? error.code : Code.ERR_VALUE_OUTOFRANGE;
  return JSON.stringify({ code, message: messageOf(error) });
}

/** Runs the calls that come through the broker, in their order, as those of one client. */
export class FleetCalls {
  readonly recent: RecentCalls;
  private readonly queue = new Sequence();
  private waiting = 0;

  constructor(
    private readonly broker: Pick<Broker, 'subscribe' | 'publish'>,
    private readonly core: { dispatch: Dispatch; saveSoon: () => void },
    private readonly options: CallOptions,
    saved?: SavedCall[],
  ) {
    this.recent = new RecentCalls(saved);
    const { id, groups } = options;
    for (const prefix of [boxTopic(id, 'call/'), ...groups.map((one) => groupTopic(one, 'call/'))])
      broker.subscribe(`${prefix}#`, (one) => void this.take(one.topic.slice(prefix.length), one));
  }

  allows(name: string): boolean {
    return this.options.calls.includes('*') || this.options.calls.includes(name);
  }

  /** Resolves to whether the reply has left. */
  private async take(name: string, message: Message): Promise<boolean> {
    const digest = RecentCalls.digestOf(name, message);
    const earlier = digest === undefined ? undefined : this.recent.find(digest);
    if (earlier) return this.answer(message, (await earlier) ?? RAN_BEFORE);
    let call: Call;
    try {
      call = this.read(name, message);
    } catch (error) {
      return this.answer(message, failureOf(error));
    }
    this.waiting++;
    const reply: Promise<string> = this.run(call, message.expiresAt, () => answered);
    const answered = reply.then((text) => this.answer(message, text));
    if (digest !== undefined) {
      this.recent.add(
        digest,
        reply.then((text) => (text.length > MAX_KEPT_REPLY_LENGTH ? undefined : text)),
      );
      this.core.saveSoon();
    }
    return answered.finally(() => this.waiting--);
  }

  private read(name: string, { payload, isRetained }: Message): Call {
    const { maxBytes } = this.options;
    if (isRetained) throw refusal('A retained call is never run. Publish it without that flag.');
    const spec = findCall(name);
    if (!this.allows(name)) throw refusal(`This box's fleet.calls does not allow ${name}.`);
    if (payload.length > maxBytes)
      throw refusal(
        `The call is longer than ${maxBytes} bytes, the limit that limits.message_bytes sets.`,
      );
    if (this.waiting >= MAX_WAITING_CALLS) {
      const message = `${MAX_WAITING_CALLS} calls are waiting already, which is the limit.`;
      throw new MullionError(Code.ERR_LOW_ON_MEMORY, message);
    }
    return { spec, request: parseJsonRequest(spec, payload) };
  }

  /** Resolves to the reply's JSON. `answered` is read only once the call's turn has come. */
  private async run(
    call: Call,
    expiresAt: number,
    answered: () => Promise<boolean>,
  ): Promise<string> {
    const release = await this.takeTurn();
    const reply =
      performance.now() < expiresAt
        ? await this.core.dispatch(call, { peer: PEER, release, answered: answered() })
        : { code: Code.ERR_VALUE_OUTOFRANGE, message: 'The call has expired, and was not run.' };
    release();
    return JSON.stringify(toJsonReply(call.spec, reply));
  }

  /** Resolves, after the earlier calls, to the function that lets the next one go ahead. */
  private takeTurn(): Promise<() => void> {
    return new Promise((begin) => void this.queue.run(() => new Promise<void>(begin)));
  }

  private async answer(message: Message, reply: string): Promise<boolean> {
    const { id } = this.options;
    const { responseTopic = '', correlationData, qos } = message;
    const isUsable = responseTopic !== '' && !RESERVED_TOPIC.test(responseTopic);
    // The user property tells a group's replies apart on one response topic.
    const properties = { ...(correlationData && { correlationData }), userProperties: { box: id } };
    const send = (topic: string, text: string) =>
      this.broker.publish(topic, text, { qos, properties });
    const topic = isUsable ? responseTopic : boxTopic(id, 'reply');
    try {
      await send(topic, reply);
      return true;
    } catch (error) {
      const cause = `The reply could not be sent to ${quote(topic)}: ${messageOf(error)}.`;
      log(cause, 'info');
      // The reply may be too large for the broker, or its topic closed to the box.
      const failure = failureOf(new MullionError(Code.ERR_SYSTEM_ERROR, cause));
      await send(topic, failure)
        .catch(() => send(boxTopic(id, 'reply'), failure))
        .catch(() => undefined);
      return false;
    }
  }
}

function findCall(name: string): CallSpec {
  const spec = callSpecs.get(name);
  if (spec) return spec;
  const meant = closeName(name, callSpecs.keys());
  throw refusal(`There is no call ${quote(name)}.${meant ? ` Did you mean ${meant}?` : ''}`);
}
