import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { endsWithinSteps } from './waiting.ts';

test('work that ends just after a stall of this process is not late', async () => {
  const hasEnded = endsWithinSteps(sleep(31), 30);
  for (const end = performance.now() + 50; performance.now() < end;);
  expect(await hasEnded).toBe(true);
});

test('work that never ends is late', async () => {
  expect(await endsWithinSteps(new Promise(() => undefined), 3)).toBe(false);
});
