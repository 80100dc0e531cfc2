import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut } from './layout.ts';

test('the range has just the tiles in view, and none sticks out sideways', () => {
  const side = fc.integer({ min: 300, max: 4000 });
  const property = fc.property(
    side,
    side,
    fc.nat(500),
    fc.nat(20_000),
    (width, height, count, scrolled) => {
      const layout = layOut({ width, height }, 250, count);
      const [first, end] = layout.rangeAt(scrolled);
      const wrong = Array.from({ length: count }, (_, index) => layout.placeOf(index)).filter(
        (place, index) => {
          const isInView = place.top + place.height > scrolled && place.top < scrolled + height;
          return isInView !== (index >= first && index < end) || place.left + place.width > width;
        },
      );
      expect(wrong).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1 });
});
