// Subscribing to events, which Mullion then sends to the subscriber's own ZeroMQ socket.
import { Context } from 'zeromq';
import { Code, MullionError } from '../../../common/codes.ts';
import { isKey } from '../../../common/curve-keys.ts';
import { quote } from '../../../common/text.ts';
import { parseEndpoint, type Endpoint } from '../../base/addresses.ts';
import type { Handlers } from '../../core/api/handlers.ts';
import type { Connect, EventHub } from '../../core/events/hub.ts';
import { checkRange } from '../../core/scene/checks.ts';
import { CalledSubscriber } from './called-subscriber.ts';
import { ownKeys } from './keys.ts';
import type { Config } from './settings.ts';
import { SubscriberConnection } from './subscriber-connection.ts';

const MAX_UNANSWERED = 1000;
/** What fits in a sockaddr_un. */
const MAX_PATH_BYTES = 107;
const MAX_HOST_LENGTH = 253;
/** A connection has a socket and two for its monitor, and those of the last attempt may linger. */
const SOCKETS_A_SUBSCRIBER = 8;

function canBeCalled(endpoint: Endpoint): boolean {
  if (endpoint.transport === 'ipc') return Buffer.byteLength(endpoint.path) <= MAX_PATH_BYTES;
  return endpoint.host !== '*' && endpoint.host.length <= MAX_HOST_LENGTH && endpoint.port !== 0;
}

function checkEndpoint(url: string): Endpoint {
  const endpoint = parseEndpoint(url);
  if (endpoint && canBeCalled(endpoint)) return endpoint;
  throw new MullionError(
    Code.ERR_INVALID_URL,
    `rpcz_url must be tcp://HOST:PORT with no wildcard, ipc://PATH of at most ` +
      `${MAX_PATH_BYTES} bytes, or empty; not ${quote(url)}.`,
  );
}

function checkPublicKey(key: string | undefined, hasKeys: boolean): string | undefined {
  if (!key && hasKeys) {
    throw new MullionError(
      Code.ERR_NULL_POINTER,
      'public_key is missing: Mullion has keys, and sends no event in clear. Give the CURVE key of ' +
        'the socket at rpcz_url, or poll with an empty rpcz_url.',
    );
  }
  if (!key) return;
  if (hasKeys && isKey(key)) return key;
  throw new MullionError(
    Code.ERR_VALUE_OUTOFRANGE,
    hasKeys
      ? 'public_key must be a CURVE public key, as 40 characters of Z85.'
      : 'public_key cannot be used: Mullion has no keys; see rpc.secret_key_file.',
  );
}

export function subscriberConnector({ limits, rpc, events }: Config): Connect {
  let context: Context | undefined;
  return (id, backlog, target) => {
    const maxSockets = Math.max(1023, SOCKETS_A_SUBSCRIBER * limits.subscribers);
    context ??= new Context({ blocky: false, maxSockets });
    return new CalledSubscriber(
      id,
      backlog,
      events.forget_after_ms,
      new SubscriberConnection(context, target, rpc),
    );
  };
}

export function subscribeCall(events: EventHub, config: Config): Partial<Handlers> {
  return {
    async subscribeToEventService(
      { rpczUrl: url, maxUnanswered = 1, previousId, publicKey },
      { peer },
    ) {
      checkRange('max_unanswered', maxUnanswered, [1, MAX_UNANSWERED]);
      if (url === config.rpc.bind) {
        throw new MullionError(
          Code.ERR_INVALID_URL,
          'rpcz_url must be where the subscriber listens, not where Mullion does.',
        );
      }
      const target =
        url === ''
          ? undefined
          : {
              url,
              endpoint: checkEndpoint(url),
              maxUnanswered,
              publicKey: checkPublicKey(publicKey, ownKeys(config.rpc) !== undefined),
            };
      return { subscriberId: await events.subscribe({ target, previousId, owner: peer }) };
    },
  };
}
