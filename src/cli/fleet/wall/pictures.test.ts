import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { checkJpeg, MAX_JPEG_BYTES } from './jpeg.ts';
import { MAX_ASKED, Pictures, SIZES } from './pictures.ts';

const jpegOf = (size = '00900100', padding = 0) =>
  Buffer.from(`ffd8ffe000040000ffc0001108${size}${'00'.repeat(padding)}`, 'hex').toString('base64');

afterEach(() => vi.useRealTimers());

test('only a JPEG of a modest size passes', () => {
  expect(checkJpeg(jpegOf())).toBe(jpegOf());
  const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>').toString('base64');
  for (const wrong of [
    svg,
    '',
    7,
    jpegOf('ffffffff'),
    jpegOf('00000100'),
    jpegOf(undefined, MAX_JPEG_BYTES),
  ])
    expect(checkJpeg(wrong)).toBeUndefined();
  expect(checkJpeg(`${jpegOf()}"><b>`)).toMatch(/^[\w+/=]+$/);
  const property = fc.property(fc.uint8Array(), (bytes) => {
    expect(
      checkJpeg(Buffer.from([0xff, 0xd8, 0xff, 0xe0, 0, ...bytes]).toString('base64')),
    ).toBeUndefined();
  });
  fc.assert(property, { seed: 1 });
});

test('the boxes in view are asked in turn, a few at once, and a silent one seldom', async () => {
  vi.useFakeTimers();
  const ids = Array.from({ length: 30 }, (_, at) => `box-${at}`);
  const wanted = new Map(ids.map((id) => [id, 'tile']));
  const asked: string[] = [];
  const answers: (() => void)[] = [];
  const callBox = (id: string) => {
    asked.push(id);
    const reply = id === 'box-0' ? undefined : { code: 0, jpeg: jpegOf() };
    return new Promise((resolve) => answers.push(() => resolve(reply)));
  };
  const pictures = new Pictures({ callBox }, () => wanted);
  const askedAfter = async (milliseconds: number) => {
    await vi.advanceTimersByTimeAsync(milliseconds);
    for (pictures.refresh(); answers.length > 0; await vi.advanceTimersByTimeAsync(0)) {
      expect(answers.length).toBeLessThanOrEqual(MAX_ASKED);
      answers.shift()();
    }
    return asked.splice(0);
  };

  expect(await askedAfter(0)).toEqual(ids);
  expect(pictures.get('box-0')).toEqual({ fault: 'It does not answer.' });
  const picture = pictures.get('box-1');
  pictures.noteChange('box-1');
  wanted.set('box-2', 'opened');
  expect(await askedAfter(1000)).toEqual(['box-2', 'box-1']);
  expect(pictures.get('box-1')).toBe(picture);
  expect(await askedAfter(2000)).toEqual(['box-1']);
  expect(await askedAfter(SIZES.tile.everyMs)).toContain('box-0');
  expect((await askedAfter(SIZES.tile.everyMs)).sort()).toEqual(ids.slice(1).sort());
  wanted.clear();
  expect(await askedAfter(60_000)).toEqual([]);
  expect(pictures.get('box-1')).toBeUndefined();
});
