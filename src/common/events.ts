// The events, as proto/webbrowser.proto defines them.
import { events } from '../generated/api.ts';
import type { Rectangle } from './geometry.ts';
import type { Control } from './video-messages.ts';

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
export interface WidgetEventDetails {
  WIDGET_EV_LOADED: { url: string; title: string };
  WIDGET_EV_LOAD_FAILED: { url: string; cause: string };
  WIDGET_EV_URL_CHANGED: { url: string };
  WIDGET_EV_TITLE_CHANGED: { title: string };
  /** All but the first two are for another program's window. */
  WIDGET_EV_ADDED: {
    kind: string;
    url: string;
    title?: string;
    app_id?: string;
    pid?: number;
    parent_id?: number;
  };
  WIDGET_EV_CRASHED: { cause: string; reloading: boolean };
  WIDGET_EV_UNRESPONSIVE: object;
  WIDGET_EV_RECOVERED: object;
  WIDGET_EV_CLOSED: object;
  WIDGET_EV_BLOCKED: { what: string; url: string };
  WIDGET_EV_ANIMATION_DONE: { animation_id: number; interrupted: boolean };
  WIDGET_EV_MESSAGE: { message: string; origin: string };
}

/** A device that casts to the box. */
export interface CastSource {
  /** The name that it gives itself. */
  source: string;
  /** Its device address over Wi-Fi Direct, or its IP address on the LAN. */
  address: string;
  transport: 'p2p' | 'lan';
}

interface OtherEventDetails {
  WIDI_EV_READY: { name: string };
  WIDI_EV_CONNECTING: CastSource;
  WIDI_EV_CONNECTION: CastSource & { id: number };
  WIDI_EV_DISCONNECTED: CastSource;
  WIDI_EV_CONNECTION_FAIL: Partial<CastSource>;
  VIDEO_EV_URI: {
    video_id: number;
    widget_id: number;
    mime_type: string;
    start_time: number;
    rectangle: Rectangle;
    volume: number;
    muted: boolean;
    cookies: string;
    referrer: string;
    user_agent: string;
  };
  VIDEO_EV_CONTROL: { video_id: number; widget_id: number } & Control;
  INPUT_EV_KEY: { key: string; action: 'down' | 'up'; repeat: boolean; source: 'device' | 'api' };
  INPUT_EV_KEYBOARD_SHOWN: { id: number; component_id: number; rectangle: Rectangle };
  INPUT_EV_KEYBOARD_HIDDEN: { id: number; component_id: number };
  INPUT_EV_IDLE: { idle_ms: number };
  SYSTEM_EV_SCREEN_CHANGED: {
    width: number;
    height: number;
    pixel_width: number;
    pixel_height: number;
    rotation: number;
    connected: boolean;
  };
  SYSTEM_EV_STARTED: { restored: boolean };
  SYSTEM_EV_LOW_MEMORY: { available_mb: number; total_mb: number };
  SYSTEM_EV_EVENTS_DROPPED: { count: number };
}

/** What Mullion itself puts in an event's details. One from notifyEvent has what its caller gave. */
export type DetailsOf<Name extends EventName> = Name extends keyof WidgetEventDetails
  ? WidgetEventDetails[Name] & { id: number }
  : Name extends keyof OtherEventDetails
    ? OtherEventDetails[Name]
    : Record<string, unknown>;
