import fc from 'fast-check';
import { expect, test } from 'vitest';
import { corrected, fitMatrix, turned } from './fit.ts';

const TARGETS = [
  [0.15, 0.15],
  [0.85, 0.15],
  [0.85, 0.85],
  [0.15, 0.85],
  [0.5, 0.5],
].map(([x, y]) => ({ x, y }));
const between = (min, max) => fc.double({ min, max, noNaN: true });

test('it undoes a panel that is turned, mirrored, shrunk and shifted', () => {
  const faults = [fc.constantFrom(0, 90, 180, 270), fc.boolean(), between(0.4, 1), between(0, 0.1)];
  fc.assert(
    fc.property(...faults, between(0, 1), between(0, 1), (degrees, mirrors, scale, shift, x, y) => {
      const report = (point) =>
        corrected([mirrors ? -scale : scale, 0, +mirrors, 0, scale, shift], turned(point, degrees));
      const matrix = fitMatrix(TARGETS.map((target) => ({ target, touched: report(target) })));
      const back = corrected(matrix, report({ x, y }));
      expect(Math.hypot(back.x - x, back.y - y)).toBeLessThan(0.001);
    }),
    { seed: 1 },
  );
});

test('a finger may be a little off, but not miss, nor stay on one line', () => {
  const withLast = (off) =>
    TARGETS.map((target, index) => ({
      target,
      touched: { ...target, x: target.x + (index === 4 ? off : 0) },
    }));
  expect(fitMatrix(withLast(0))).toEqual([1, 0, 0, 0, 1, 0]);
  expect(fitMatrix(withLast(0.02))).toBeDefined();
  expect(fitMatrix(withLast(0.1))).toBeUndefined();
  const onLine = TARGETS.map((target, index) => ({ target, touched: { x: index / 5, y: 0.5 } }));
  expect(fitMatrix(onLine)).toBeUndefined();
});
