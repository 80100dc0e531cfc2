import {
  callSpecs,
  decodeMessage,
  DEFAULT_POLL_MS,
  encodeMessage,
  SERVICE,
  type CallName,
  type ReplyOf,
  type RequestOf,
} from '../common/calls.ts';
import { MullionError } from '../common/codes.ts';
import { toWireRequest } from '../common/request.ts';
import { DEFAULT_ENDPOINT } from '../common/rpcz.ts';
import type { Calls } from '../generated/api.ts';
import { Channel, type ChannelOptions } from './channel.ts';
import { EventStream } from './event-stream.ts';
import type { NamesOf, Selector } from './events.ts';
import { loadKeys } from './keys.ts';

export interface ClientOptions {
  /** By default `RPCZ_CHANNEL`, then `LOCATEL_RPCZ_CHANNEL`, then `tcp://127.0.0.1:5555`. */
  endpoint?: string;
  /** How long a call waits for its answer. By default `RPCZ_TIMEOUT`, then 60000. */
  timeoutMs?: number;
  /** How long a call waits for Mullion to be there at all. By default 1000. */
  connectTimeoutMs?: number;
  /** Mullion's public key, if it has keys. By default `RPCZ_SERVER_KEY`. */
  serverKey?: string;
  /** This client's `.key` file, which goes with `serverKey`. By default `RPCZ_SECRET_KEY_FILE`. */
  secretKeyFile?: string;
}

/** A call's request. Where the proto has bytes, a string will do, and is sent as UTF-8. */
export type Arguments<Name extends CallName> = {
  [Field in keyof RequestOf<Name>]: RequestOf<Name>[Field] extends Uint8Array
    ? Uint8Array | string
    : RequestOf<Name>[Field];
};

type ArgumentList<Name extends CallName> = keyof RequestOf<Name> extends never
  ? []
  : Partial<Arguments<Name>> extends Arguments<Name>
    ? [request?: Arguments<Name>]
    : [request: Arguments<Name>];

type Methods = {
  [Name in keyof Calls]: (...request: ArgumentList<Name>) => Promise<ReplyOf<Name>>;
};

/** An empty variable counts as one that is not set. */
const fromEnvironment = (name: string): string | undefined =>
  process.env[name] === '' ? undefined : process.env[name];

function withDefaults(options: ClientOptions): ChannelOptions {
  const timeoutMs = options.timeoutMs ?? Number(fromEnvironment('RPCZ_TIMEOUT') ?? 60_000);
  if (!(timeoutMs >= 1 && timeoutMs < 2 ** 31)) {
    throw new RangeError('The timeout (RPCZ_TIMEOUT) must be from 1 to 2147483647 milliseconds.');
  }
  return {
    endpoint:
      options.endpoint ??
      fromEnvironment('RPCZ_CHANNEL') ??
      fromEnvironment('LOCATEL_RPCZ_CHANNEL') ??
      DEFAULT_ENDPOINT,
    timeoutMs,
    connectTimeoutMs: Math.min(options.connectTimeoutMs ?? 1000, timeoutMs),
    keys: loadKeys(
      options.serverKey ?? fromEnvironment('RPCZ_SERVER_KEY'),
      options.secretKeyFile ?? fromEnvironment('RPCZ_SECRET_KEY_FILE'),
    ),
  };
}

function waitOf(name: CallName, { timeoutMs }: { timeoutMs?: number }): number {
  return name === 'pollEvents' ? Math.max(timeoutMs ?? DEFAULT_POLL_MS, 0) : 0;
}

class Client {
  private readonly options: ChannelOptions;
  private channel?: Channel;
  private readonly streams = new Set<Pick<EventStream, 'abandon'>>();

  constructor(options: ClientOptions = {}) {
    this.options = withDefaults(options);
    for (const name of callSpecs.keys()) {
      const method = async (request: object = {}): Promise<unknown> => {
        const reply = await this.call(name as CallName, request);
        if (reply.code < 0) throw new MullionError(reply.code, reply.message);
        return reply;
      };
      Object.assign(this, { [name]: method });
    }
  }

  /** Makes a call and gives its reply whatever the code. It throws only if there is no reply. */
  async call<Name extends CallName>(
    name: Name,
    request: Partial<Arguments<Name>> = {},
  ): Promise<ReplyOf<Name>> {
    const spec = callSpecs.get(name);
    if (!spec) throw new TypeError(`There is no call named ${name}.`);
    const message = encodeMessage(spec.requestType, toWireRequest(spec, request));
    if (!this.channel || this.channel.closed) this.channel = new Channel(this.options);
    const reply = await this.channel.call(
      { service: SERVICE, method: name },
      message,
      waitOf(name, request),
    );
    return decodeMessage(spec.replyType, reply, { defaults: true }) as unknown as ReplyOf<Name>;
  }

  /**
   * Subscribes to these events and categories, or to all. Once it resolves, none is missed. The
   * stream goes on when Mullion restarts.
   */
  async subscribe<const Wanted extends Selector = Selector>(
    ...wanted: Wanted[]
  ): Promise<EventStream<NamesOf<Wanted>>> {
    const stream = new EventStream<NamesOf<Wanted>>(this as Client as MullionClient, wanted, () =>
      this.streams.delete(stream),
    );
    await stream.open();
    this.streams.add(stream);
    return stream;
  }

  /** Ends the connection, which otherwise keeps the program running, and every stream of events. */
  close(): void {
    for (const stream of this.streams) stream.abandon();
    this.channel?.close('The client was closed.');
  }
}

/**
 * Has a method for each call, which throws a `MullionError` for a negative code. Calls take effect
 * in the order made, also when they are not awaited. It connects on the first call, and again after
 * a break.
 */
export type MullionClient = Client & Methods;
export const MullionClient = Client as new (options?: ClientOptions) => MullionClient;
