// Where each tile lies, so that only those in view need exist.
import type { Size } from '../../common/geometry.ts';

const GAP = 12;
const CAPTION_HEIGHT = 52;

export function layOut(space: Size, minTileWidth: number, count: number) {
  const columns = Math.max(1, Math.floor((space.width - GAP) / (minTileWidth + GAP)));
  const width = Math.max(0, Math.floor((space.width - GAP) / columns - GAP));
  const height = Math.round((width * 9) / 16) + CAPTION_HEIGHT;
  const rowHeight = height + GAP;
  const startOf = (row: number): number => Math.min(Math.max(0, row * columns), count);
  const placeOf = (index: number) => ({
    left: GAP + (index % columns) * (width + GAP),
    top: GAP + Math.floor(index / columns) * rowHeight,
    width,
    height,
  });
  return {
    columns,
    pageLength: columns * Math.max(1, Math.floor(space.height / rowHeight)),
    fullHeight: GAP + Math.ceil(count / columns) * rowHeight,
    placeOf,
    /** The first tile in view, and the one after the last. */
    rangeAt: (scrolled: number, spareRows = 0): [number, number] => [
      startOf(Math.floor(scrolled / rowHeight) - spareRows),
      startOf(Math.ceil((scrolled + space.height - GAP) / rowHeight) + spareRows),
    ],
    /** The nearest position at which the whole tile shows. */
    scrollFor(index: number, scrolled: number): number {
      const { top } = placeOf(index);
      return Math.min(top - GAP, Math.max(scrolled, top + rowHeight - space.height));
    },
  };
}
