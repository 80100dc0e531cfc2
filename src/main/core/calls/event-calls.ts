// The calls of the event service, except subscribing, which the RPCZ transport handles.
import { DEFAULT_POLL_MS } from '../../../common/calls.ts';
import { Code, MullionError } from '../../../common/codes.ts';
import { EVENTS, findEvents, type KnownEvent } from '../../../common/events.ts';
import { quote } from '../../../common/text.ts';
import { ignored, type Handlers } from '../api/handlers.ts';
import type { Core } from '../core.ts';
import { createEvent } from '../events/backlog.ts';
import { PollingSubscriber } from '../events/polling-subscriber.ts';
import { checkRange } from '../scene/checks.ts';

const MAX_POLL_MS = 600_000;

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

function checkDetails(details: string): void {
  try {
    const value: unknown = JSON.parse(details);
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) return;
  } catch {
    // Invalid JSON gets the same error, below.
  }
  throw new MullionError(
    Code.ERR_VALUE_OUTOFRANGE,
    `details must be a JSON object, not ${quote(details)}.`,
  );
}

export function eventCalls({ events }: Core) {
  return {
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
      events.send(createEvent(kind, data, details));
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
      checkRange('timeout_ms', timeoutMs, [0, MAX_POLL_MS]);
      subscriber.owner = peer;
      const polled = subscriber.poll({ timeoutMs, after, answered });
      release();
      return { events: await polled };
    },
  } satisfies Partial<Handlers>;
}
