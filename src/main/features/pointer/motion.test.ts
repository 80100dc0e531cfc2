import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIRECTIONS } from '../../../common/remote-messages.ts';
import { keepIn, offsetOf, Steps } from './motion.ts';

const SEED = { seed: 20 };

test('any point is kept on a whole pixel of a scaled area', () => {
  const [at, length] = [-4000, 2].map((min) => fc.double({ min, max: 4000, noNaN: true }));
  const area = fc.record({ x: at, y: at, width: length, height: length });
  const property = fc.property(area, fc.record({ x: at, y: at }), (inside, point) => {
    const { x, y } = keepIn(inside, point);
    expect([x, y].every(Number.isInteger)).toBe(true);
    expect(x >= inside.x && x < inside.x + inside.width).toBe(true);
    expect(y >= inside.y && y < inside.y + inside.height).toBe(true);
  });
  fc.assert(property, SEED);
});

test('any arrows move as far as one does, unless they cancel', () => {
  const arrows = fc.subarray([...DIRECTIONS]);
  const property = fc.property(arrows, fc.integer({ min: 1, max: 500 }), (held, length) => {
    const { x, y } = offsetOf(held, length);
    const [left, right, up, down] = ['left', 'right', 'up', 'down'].map(
      (one) => +held.includes(one),
    );
    expect([Math.sign(x), Math.sign(y)]).toEqual([right - left, down - up]);
    if (x || y) expect(Math.abs(Math.hypot(x, y) - length)).toBeLessThan(1);
  });
  fc.assert(property, SEED);
});

test.each([
  ['presses', 'press', 400, [8, 12, 20, 32, 48, 64, 64]],
  ['presses with pauses', 'press', 800, [8, 8, 8]],
  ['presses as fast as repeats', 'press', 25, [8, 12, 20, 25, 25]],
  ['taps of a key that could be held', 'down', 400, [8, 8, 8]],
])('%s make these steps, and a turn starts small again', (_name, action, gap, lengths) => {
  const steps = new Steps();
  expect(lengths.map((_, index) => steps.next('left', action, index * gap))).toEqual(lengths);
  expect(steps.next('right', action, lengths.length * gap)).toBe(8);
});
