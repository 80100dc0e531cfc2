import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { decodeScreenshot, Picture } from '../../../common/picture.ts';
import { encodePng } from './frame.ts';

/** Each row is one of three, so that rows repeat. The pixels start at any address. */
const frames = fc.integer({ min: 1, max: 9 }).chain((width) => {
  const row = fc.uint8Array({ minLength: width * 4, maxLength: width * 4 });
  const order = fc.array(fc.nat(2), { minLength: 1 });
  return fc.tuple(fc.tuple(row, row, row), order, fc.nat(3)).map(([rows, picks, offset]) => {
    const bytes = Buffer.concat([Buffer.alloc(offset), ...picks.map((pick) => rows[pick])]);
    return { width, height: picks.length, number: 0, rgba: bytes.subarray(offset) };
  });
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

test('bounds are those of the pixels that match, one by one', () => {
  const property = fc.property(frames, fc.nat(255), ({ width, height, rgba }, limit) => {
    const hits = [...Array(width * height).keys()].filter((at) => rgba[4 * at] < limit);
    const [xs, ys] = [hits.map((at) => at % width), hits.map((at) => Math.floor(at / width))];
    const [x, y] = [Math.min(...xs), Math.min(...ys)];
    const wanted = { x, y, width: Math.max(...xs) - x + 1, height: Math.max(...ys) - y + 1 };
    const bounds = new Picture({ width, height, data: rgba }).bounds((rgb) => rgb >> 16 < limit);
    expect(bounds).toEqual(hits.length > 0 ? wanted : undefined);
  });
  fc.assert(property, { seed: 20261225 });
});
