import { expect, test } from 'vitest';
import { Shares } from './shares.ts';

const MIB = 2 ** 20;

/** Each step has the main process's MiB, and each page's faults so far. */
function after(...steps) {
  const shares = new Shares();
  for (const [mib, faults] of steps) shares.update(mib * MIB, new Map(Object.entries(faults)));
  return ['a', 'b'].map((page) => Math.round(shares.of(page) / MIB));
}

test('a growth goes to the pages that touched memory meanwhile, less the slack', () => {
  expect(after([40, { a: 9000, b: 9000 }], [440, { a: 108_000, b: 10_000 }])).toEqual([348, 0]);
  expect(after([40, { a: 0, b: 0 }], [440, { a: 50_000, b: 50_000 }])).toEqual([152, 152]);
});

test('a slow leak adds up, and what is freed comes off those that hold it', () => {
  const leak = Array.from({ length: 301 }, (_, step) => [40 + step, { a: 256 * step, b: 7 }]);
  expect(after(...leak)).toEqual([252, 0]);
  expect(after(...leak, [140, { a: 256 * 300, b: 99_999 }])).toEqual([52, 0]);
});

test('no page answers for a growth while all are still, or for a page that has gone', () => {
  expect(after([40, { a: 5, b: 5 }], [900, { a: 5, b: 5 }])).toEqual([0, 0]);
  expect(after([40, { a: 0, b: 0 }], [900, { a: 70_000, b: 0 }], [900, { b: 9 }])).toEqual([0, 0]);
});

test('a page with too few faults for the growth is a bystander', () => {
  expect(after([40, { a: 0, b: 0 }], [900, { a: 70, b: 0 }])).toEqual([0, 0]);
});
