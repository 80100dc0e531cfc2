import fc from 'fast-check';
import { expect, test } from 'vitest';
import { densityOf, scaleOf } from './layout.ts';

const sizes = (max: number) =>
  fc.record({ width: fc.integer({ min: 1, max }), height: fc.integer({ min: 1, max }) });

test('any page fits any view whole, OK enlarges it, and its canvas stays bounded', () => {
  fc.assert(
    fc.property(sizes(14_400), sizes(7680), (page, view) => {
      const [whole, zoomed] = [scaleOf(page, view, false), scaleOf(page, view, true)];
      const fill = Math.max((page.width * whole) / view.width, (page.height * whole) / view.height);
      expect(fill).toBeCloseTo(1);
      expect(zoomed / whole).toBeGreaterThan(1.2);
      const shown = { width: page.width * zoomed, height: page.height * zoomed };
      expect(shown.width * shown.height * densityOf(shown, 3) ** 2).toBeLessThan(12_000_001);
    }),
    { seed: 7 },
  );
});
