import { expect, test } from 'vitest';
import { Allowance } from './allowance.ts';

function setUp() {
  const clock = { now: 0 };
  const allowance = new Allowance({ burst: 3, intervalMs: 10 }, () => clock.now);
  const takeAll = () => Array.from({ length: 9 }, () => allowance.take()).filter(Boolean).length;
  return { clock, allowance, takeAll };
}

test('it allows a burst, then one an interval, and saves up no more than a burst', () => {
  const { clock, takeAll } = setUp();
  expect(takeAll()).toBe(3);
  clock.now = 25;
  expect(takeAll()).toBe(2);
  clock.now = 30;
  expect(takeAll()).toBe(1);
  clock.now = 1000;
  expect(takeAll()).toBe(3);
});

test('a cost above the burst is allowed, and has to be paid off', () => {
  const { clock, allowance, takeAll } = setUp();
  expect(allowance.take(10)).toBe(true);
  clock.now = 70;
  expect(takeAll()).toBe(0);
  clock.now = 80;
  expect(takeAll()).toBe(1);
});
