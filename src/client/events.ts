// Events as a TypeScript program sees them.
import {
  EVENTS,
  findEvents,
  type CategoryName,
  type DetailsOf,
  type EventName,
  type KnownEvent,
} from '../common/events.ts';
import { quote } from '../common/text.ts';
import type { Event } from '../generated/api.ts';

export type Selector = EventName | CategoryName;

export type NamesOf<Wanted extends Selector> = Extract<
  KnownEvent,
  { name: Wanted } | { categoryName: Wanted }
>['name'];

/** Checking `name` narrows `details`. */
export type MullionEvent<Name extends EventName = EventName> = Name extends EventName
  ? { name: Name; category: number; eventId: number; data: string; details: DetailsOf<Name> }
  : never;

export interface Registration {
  category: number;
  eventId?: number;
}

/** No selector stands for every category. */
export function toRegistrations(wanted: readonly Selector[]): Registration[] {
  const selectors = wanted.length > 0 ? wanted : new Set(EVENTS.map((one) => one.categoryName));
  return [...selectors].map((selector) => {
    const found = EVENTS.find((one) => one.name === selector || one.categoryName === selector);
    if (!found) throw new TypeError(`There is no event or category named ${quote(selector)}.`);
    const { name, category, eventId } = found;
    return name === selector ? { category, eventId } : { category };
  });
}

/** Undefined for an event that only a later Mullion knows. */
export function fromWire({ category, eventId, data, details }: Event): MullionEvent | undefined {
  const name = findEvents(category, eventId)[0]?.name;
  const parsed: unknown = JSON.parse(details);
  return name && ({ name, category, eventId, data, details: parsed } as MullionEvent);
}
