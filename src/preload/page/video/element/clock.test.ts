import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Clock } from './clock.ts';

function startClock(time = 0) {
  const now = { ms: 0 };
  return { now, clock: new Clock(time, () => now.ms) };
}

test('it runs on at the rate, and stops when the player is silent', () => {
  const { now, clock } = startClock(10);
  clock.run(2);
  now.ms = 250;
  expect(clock.time).toBe(10.5);
  now.ms = 60_000;
  expect(clock.time).toBe(12);
});

test('a report that is a little behind holds it, and one far behind moves it', () => {
  const { now, clock } = startClock(10);
  clock.run(1);
  now.ms = 500;
  clock.report(10.25);
  expect(clock.time).toBe(10.5);
  now.ms = 1000;
  expect(clock.time).toBe(10.75);
  clock.report(3);
  expect([clock.time, clock.played]).toEqual([3, [[10, 10.75]]]);
});

test('`played` is in order, and holds just what was played', () => {
  const stretch = fc.tuple(fc.nat(20), fc.nat(4));
  const holds = (ranges, time) => ranges.some(([start, end]) => start < time && time < end);
  fc.assert(
    fc.property(fc.array(stretch), (stretches) => {
      const { clock } = startClock();
      const ranges = stretches.map(([start, length]) => [start, start + length]);
      for (const [start, end] of ranges) {
        clock.jump(start);
        clock.report(end);
      }
      const bounds = clock.played.flat();
      expect(bounds).toEqual([...new Set(bounds)].sort((a, b) => a - b));
      for (let time = 0.5; time < 25; time++)
        expect(holds(clock.played, time)).toBe(holds(ranges, time));
    }),
    { seed: 1 },
  );
});
