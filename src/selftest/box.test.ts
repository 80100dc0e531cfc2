import { expect, test } from 'vitest';
import { Box } from './box.ts';

test('a check that waits in vain fails in time, with what it saw last', async () => {
  const box = Object.assign(Object.create(Box.prototype), { options: { timeoutMs: 50 }, seen: [] });
  await expect(box.until('hidden,', 'frozen', async () => 'not frozen')).rejects.toMatchObject({
    expected: 'hidden, frozen',
    message: 'hidden, not frozen',
  });
});
