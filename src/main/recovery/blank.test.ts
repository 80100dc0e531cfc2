import { expect, test } from 'vitest';
import { isBlank } from './blank.ts';

const filled = (bgra) => Buffer.alloc(400, bgra, 'hex');

test.each([
  ['', '#00000000', true],
  ['00000000', '#00000000', true],
  ['ffffffff', '#00000000', true],
  ['111111ff', '#ffffffff', true],
  ['0000ffff', '#ff0000ff', true],
  ['00008080', '#ff000080', true],
  ['0000ffff', '#ffffffff', false],
])('a picture of %s over %s: %s', (bgra, background, wanted) => {
  expect(isBlank(bgra ? filled(bgra) : Buffer.alloc(0), background)).toBe(wanted);
});

test('one other pixel is something, wherever it lies', () => {
  for (let offset = 0; offset < 400; offset += 4)
    expect(isBlank(filled('ffffffff').fill(0, offset, offset + 3), '#ffffffff')).toBe(false);
});
