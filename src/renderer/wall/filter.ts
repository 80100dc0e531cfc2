import { foldText } from '../../common/text.ts';
import type { BoxCondition } from '../../common/wall-messages.ts';
import type { Entry } from './fleet.ts';

/** In the order of the wall. */
export const CONDITIONS: readonly BoxCondition[] = ['troubled', 'offline', 'healthy'];

export interface Filter {
  search: string;
  /** Empty for all. */
  group: string;
  condition?: BoxCondition;
}

/** The counts leave out the filter's condition, so that each says what choosing it would show. */
export function applyFilter(boxes: readonly Entry[], { search, group, condition }: Filter) {
  const words = foldText(search).split(/\s+/).filter(Boolean);
  const found: Record<BoxCondition, Entry[]> = { troubled: [], offline: [], healthy: [] };
  for (const box of boxes) {
    if (group !== '' && !box.groups.includes(group)) continue;
    if (words.every((word) => box.words.includes(word))) found[box.condition].push(box);
  }
  return { found, shown: (condition ? [condition] : CONDITIONS).flatMap((one) => found[one]) };
}

export function countGroups(boxes: readonly Entry[]): [name: string, count: number][] {
  const counts = new Map<string, number>();
  for (const { groups } of boxes)
    for (const name of groups) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([one], [other]) => (one < other ? -1 : 1));
}
