import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shrink } from './thumbnail.ts';

const frameOf = (width, height, colourAt) => ({
  width,
  height,
  number: 1,
  rgba: Buffer.from(Array.from({ length: width * height }, (_, at) => colourAt(at % width)).flat()),
});

test('any frame keeps its shape and its colour, and is never enlarged', () => {
  const side = fc.integer({ min: 1, max: 90 });
  const property = fc.property(side, side, side, (width, height, wanted) => {
    const small = shrink(
      frameOf(width, height, () => [10, 20, 30, 255]),
      wanted,
    );
    expect(small.width).toBe(Math.min(width, wanted));
    expect(Math.abs(small.height - (height * small.width) / width)).toBeLessThan(1);
    expect(small.bgra.equals(Buffer.alloc(4 * small.width * small.height, '1e140aff', 'hex'))).toBe(
      true,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('thin lines turn grey, and do not vanish', () => {
  const stripes = frameOf(64, 4, (x) => (x % 2 ? [200, 200, 200, 255] : [0, 0, 0, 255]));
  expect([...shrink(stripes, 16).bgra.subarray(0, 4)]).toEqual([100, 100, 100, 255]);
});
