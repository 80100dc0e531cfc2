// The types that api.ts lists: the client's own, and each event's details.
import type { DetailsOf, EventName } from 'mullion';

export * from 'mullion';
export type Details = { [Name in EventName]: DetailsOf<Name> };
