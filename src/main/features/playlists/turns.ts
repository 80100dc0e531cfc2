// Whose turn it is.
import type { Item } from './playlists.ts';
import { isDue } from '../../base/schedule.ts';

export interface Slot {
  item: Item;
  start: number;
  end: number;
}

/** The turn that the clock gives. The items that are due have gone round since 1970. */
export function slotAt(items: readonly Item[], at: number): Slot | undefined {
  const due = items.filter((item) => isDue(item, at));
  let start = at - (at % due.reduce((sum, { durationMs }) => sum + durationMs, 0));
  for (const item of due) {
    const end = start + item.durationMs;
    if (at < end) return { item, start, end };
    start = end;
  }
  return undefined;
}

/** Every item once, starting with the one after that number. */
export const itemsAfter = (items: readonly Item[], number: number): Item[] => [
  ...items.slice(number),
  ...items.slice(0, number),
];
