import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { decodeScreenshot } from '../../../common/picture.ts';
import { encodePng } from './frame.ts';

const side = fc.integer({ min: 1, max: 9 });
const frames = fc.tuple(side, side, fc.nat(3)).chain(([width, height, offset]) => {
  const length = offset + width * height * 4;
  return fc
    .uint8Array({ minLength: length, maxLength: length })
    .map((bytes) => ({ width, height, number: 0, rgba: Buffer.from(bytes.buffer, offset) }));
});

test('pngjs and our own decoder read any frame back from its PNG', async () => {
  const property = fc.asyncProperty(frames, async (frame) => {
    const png = await encodePng(frame);
    const wanted = { width: frame.width, height: frame.height, data: frame.rgba };
    expect(PNG.sync.read(png)).toMatchObject(wanted);
    expect(decodeScreenshot(png)).toEqual(wanted);
  });
  await fc.assert(property, { seed: 20261225 });
});
