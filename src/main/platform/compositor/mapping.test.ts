import fc from 'fast-check';
import { expect, test } from 'vitest';
import { project } from '../../core/scene/display.ts';
import { Mapping } from './mapping.ts';

const length = fc.integer({ min: 128, max: 8192 });
const size = fc.record({ width: length, height: length });
const display = fc.record({ size, logicalSize: size, rotation: fc.constantFrom(0, 90) });

test('on any screen a point comes back as it went, and windows that touch leave no gap', () => {
  fc.assert(
    fc.property(display, fc.nat(8192), fc.integer({ min: 1, max: 999 }), (given, at, width) => {
      const { screen, ratio, viewport } = project(given);
      const mapping = new Mapping(ratio, viewport);
      const point = { x: at % screen.width, y: at % screen.height };
      expect(mapping.fromPixelPoint(mapping.toPixelPoint(point))).toEqual(point);

      const left = mapping.toPixelRectangle({ ...point, width, height: 1 });
      const right = mapping.toPixelRectangle({ ...point, x: point.x + width, width, height: 1 });
      expect([0, 1]).toContain(left.x + left.width - right.x);
      expect(right.width).toBe(left.width);
    }),
  );
});
