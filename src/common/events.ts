// The events, as proto/webbrowser.proto defines them.
import { events, type EventDetails } from '../generated/api.ts';

export type KnownEvent = (typeof events)[number];
export type EventName = KnownEvent['name'];
export type CategoryName = KnownEvent['categoryName'];

export const EVENTS: readonly KnownEvent[] = events;

export const EVENTS_BY_NAME = Object.fromEntries(
  EVENTS.map((event) => [event.name, event]),
) as Readonly<Record<EventName, KnownEvent>>;

/** One event, or without `eventId` all of its category. Empty if there is no such thing. */
export function findEvents(category: number, eventId?: number): KnownEvent[] {
  return EVENTS.filter(
    (event) => event.category === category && (eventId ?? event.eventId) === event.eventId,
  );
}

/** Every widget event's details also have the window's `id`. */
export type WidgetEventDetails = Pick<EventDetails, Extract<EventName, `WIDGET_EV_${string}`>>;

/** A device that casts to the box. */
export type CastSource = EventDetails['WIDI_EV_DISCONNECTED'];

/** What Mullion itself puts in an event's details. One from notifyEvent has what its caller gave. */
export type DetailsOf<Name extends EventName> = Name extends keyof WidgetEventDetails
  ? WidgetEventDetails[Name] & { id: number }
  : EventDetails[Name];
