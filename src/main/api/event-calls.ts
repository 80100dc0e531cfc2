// The calls of the event service.
import { DEFAULT_POLL_MS } from '../../common/calls.ts';
import { Code, MullionError } from '../../common/codes.ts';
import { isKey } from '../../common/curve-keys.ts';
import { EVENTS, findEvents, type KnownEvent } from '../../common/events.ts';
import { quote } from '../../common/text.ts';
import { parseEndpoint, type Endpoint } from '../config/addresses.ts';
import { createNotice } from '../events/backlog.ts';
import { PollingSubscriber } from '../events/polling-subscriber.ts';
import { ownKeys } from '../rpc/keys.ts';
import { checkRange } from '../scene/checks.ts';
import { ignored, type Handlers, type Services } from './handler.ts';

const LONGEST_POLL_MS = 600_000;
const MOST_UNANSWERED = 1000;
/** What fits in a sockaddr_un. */
const LONGEST_PATH_BYTES = 107;
const LONGEST_HOST = 253;

function rangeOf(numbers: readonly number[]): string {
  return `from ${Math.min(...numbers)} to ${Math.max(...numbers)}`;
}

function checkEvents(category: number, eventId?: number): [KnownEvent, ...KnownEvent[]] {
  const [first, ...others] = findEvents(category, eventId);
  if (first) return [first, ...others];
  const ids = findEvents(category).map((event) => event.eventId);
  throw new MullionError(
    Code.ERR_INVALID_ID,
    ids.length === 0
      ? `category must be ${rangeOf(EVENTS.map((event) => event.category))}, not ${category}.`
      : `event_id must be ${rangeOf(ids)} in category ${category}, not ${String(eventId)}.`,
  );
}

function canBeCalled(endpoint: Endpoint): boolean {
  if (endpoint.transport === 'ipc') return Buffer.byteLength(endpoint.path) <= LONGEST_PATH_BYTES;
  return endpoint.host !== '*' && endpoint.host.length <= LONGEST_HOST && endpoint.port !== 0;
}

function checkEndpoint(url: string): Endpoint {
  const endpoint = parseEndpoint(url);
  if (endpoint && canBeCalled(endpoint)) return endpoint;
  throw new MullionError(
    Code.ERR_INVALID_URL,
    `rpcz_url must be tcp://HOST:PORT with no wildcard, ipc://PATH of at most ` +
      `${LONGEST_PATH_BYTES} bytes, or empty; not ${quote(url)}.`,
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

function checkDetails(details: string): void {
  try {
    const value: unknown = JSON.parse(details);
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) return;
  } catch {
    // The same sentence serves.
  }
  throw new MullionError(
    Code.ERR_VALUE_OUTOFRANGE,
    `details must be a JSON object, not ${quote(details)}.`,
  );
}

export function eventCalls({ config, events }: Services) {
  return {
    async subscribeToEventService(
      { rpczUrl: url, maxUnanswered = 1, previousId, publicKey },
      { peer },
    ) {
      checkRange('max_unanswered', maxUnanswered, [1, MOST_UNANSWERED]);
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

    unsubscribeFromEventService({ subscriberId }) {
      events.remove(events.get(subscriberId));
    },

    registerOnEvent({ subscriberId, category, eventId }) {
      events.get(subscriberId).register(checkEvents(category, eventId));
    },

    unregisterEvent({ subscriberId, category, eventId }) {
      if (events.get(subscriberId).unregister(checkEvents(category, eventId))) return;
      return ignored(`subscriber_id ${subscriberId} was not registered for that.`);
    },

    notifyEvent({ category, eventId, data, details }) {
      const [kind] = checkEvents(category, eventId);
      if (details !== undefined) checkDetails(details);
      events.send(createNotice(kind, data, details));
    },

    async pollEvents(
      { subscriberId, timeoutMs = DEFAULT_POLL_MS, after },
      { peer, release, answered },
    ) {
      const subscriber = events.get(subscriberId);
      if (!(subscriber instanceof PollingSubscriber)) {
        throw new MullionError(
          Code.ERR_INVALID_TYPE,
          `subscriber_id ${subscriberId} has an endpoint; to poll, subscribe with an empty rpcz_url.`,
        );
      }
      checkRange('timeout_ms', timeoutMs, [0, LONGEST_POLL_MS]);
      subscriber.owner = peer;
      const polled = subscriber.poll({ timeoutMs, after, answered });
      release();
      return { events: await polled };
    },
  } satisfies Partial<Handlers>;
}
