import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toSharedWake } from './shared-wake.ts';

test('a wait ends on a step, within its period and less than a step sooner', () => {
  const steps = fc.integer({ min: 1, max: 20 });
  fc.assert(
    fc.property(steps, fc.nat(), (count, now) => {
      const waitMs = toSharedWake(count * 500, now);
      expect((now + waitMs) % 500).toBe(0);
      expect(waitMs).toBeLessThanOrEqual(count * 500 + 2);
      expect(waitMs).toBeGreaterThan((count - 1) * 500);
    }),
  );
});

test('a timer that has fired early does not fire again on the same step', () => {
  expect(toSharedWake(500, 999.5)).toBe(500.5);
});

test('a short period is kept', () => {
  expect(toSharedWake(30, 490)).toBe(30);
});
