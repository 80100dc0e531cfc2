import { expect, test } from 'vitest';
import { summarize } from './summary.ts';

test('each kind of fault gets its count, failures, median and worst time', () => {
  const outcomes = [
    ...[900, 10_000, 100].map((recoveryMs) => ({ kind: 'stop-gpu', recoveryMs })),
    ...[400, 200].map((recoveryMs) => ({ kind: 'kill-page', recoveryMs })),
  ].map((outcome) => ({ ...outcome, hasFailed: outcome.recoveryMs > 3000 }));
  const [atStart, atEnd] = [{ descriptors: 280 }, { descriptors: 274 }];
  const text = summarize(outcomes, { seed: 5, minutes: 2, calls: 60, atStart, atEnd });
  expect(text.replace(/ +/g, ' ').split('\n')).toEqual(
    expect.arrayContaining([
      'Seed 5, 2.0 minutes, 60 random calls, 5 faults.',
      '| kill-page | 2 | 0 | 0.30 | 0.40 |',
      '| stop-gpu | 3 | 1 | 0.90 | 10.00 |',
      '| Descriptors | 280 | 274 |',
    ]),
  );
});
