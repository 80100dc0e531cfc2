// Lays a field's suggestions out as rows of keys.
import type { KeyCap } from '../../../common/built-in-pages.ts';
import { clamp } from '../../../common/geometry.ts';
import type { Choice } from '../../../common/picker-messages.ts';

/** In the units of a key's width. */
const ROW = 14;
const MORE = 2;
const CHARACTER = 0.21;

const widthOf = (keys: readonly KeyCap[]): number => keys.reduce((sum, key) => sum + key.width, 0);

function stretch(keys: readonly KeyCap[], width: number): KeyCap[] {
  const spare = width - widthOf(keys);
  return keys.map((key) => ({ ...key, width: key.width + spare / keys.length }));
}

/** If one row cannot hold all, each ends in a key that shows the next, and counts what is left. */
export function suggestionRows(suggestions: readonly Choice[]): KeyCap[][] {
  const keys = suggestions.map(({ id, text }): KeyCap => {
    const width = clamp((text.length + 3) * CHARACTER, 2, ROW - MORE);
    return { does: 'suggestion', id, text, width };
  });
  if (keys.length === 0) return [[{ does: 'suggestion', width: ROW }]];
  if (widthOf(keys) <= ROW) return [stretch(keys, ROW)];

  const rows: KeyCap[][] = [];
  for (const key of keys) {
    const row = rows.at(-1);
    if (row && widthOf(row) + key.width <= ROW - MORE) row.push(key);
    else rows.push([key]);
  }
  let left = keys.length;
  return rows.map((row) => {
    left -= row.length;
    const text = left > 0 ? `+${left}` : '';
    return [...stretch(row, ROW - MORE), { does: 'more', text, width: MORE }];
  });
}
