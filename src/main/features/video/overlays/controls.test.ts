import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalogueFor } from '../../../../common/catalogues.ts';
import { BUTTONS, layOutBar } from '../../../../common/controls-bar.ts';
import { areaOf, intersect } from '../../../../common/geometry.ts';
import { overlayUrl } from '../../../../common/video-messages.ts';
import { Appearance } from '../../../platform/electron/appearance.ts';
import { drawControls } from './controls.ts';
import { drawOverlay } from './overlay.ts';

const VIEW = {
  ...{
    width: 300,
    height: 150,
    buttons: BUTTONS,
    time: 65,
    duration: 3725,
    played: 0.1,
    buffered: 0.2,
  },
  ...{ isPaused: true, isFullScreen: false, hasSubtitles: false, canSeek: true },
};
const draw = (change: object, language = 'en') =>
  drawOverlay(new URL(overlayUrl('controls', { ...VIEW, ...change })), {
    controls: (data) =>
      drawControls(data, Object.assign(new Appearance(), { catalogue: catalogueFor(language) })),
  });
const wordsOf = (picture: string) =>
  picture
    .replace(/<style>[^<]*|<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
const subtitles = (label: string, language = '') => ({
  caption: { button: 'subtitles', track: { number: 2, label, language } },
});

test.each([
  [{}, 'en', '1:05 / 1:02:05'],
  [{ duration: undefined, time: 0, caption: { button: 'play' } }, 'fr', '0:00 Lecture'],
  [{ duration: 'live', time: 0, isPaused: false, caption: { button: 'play' } }, 'en', 'Live Pause'],
  [{ duration: 'live' }, 'fr', 'En direct −1:05'],
  [{ caption: { button: 'subtitles' } }, 'en', '1:05 / 1:02:05 Subtitles: off'],
  [subtitles('', 'de'), 'fr', '1:05 / 1:02:05 Sous-titres : allemand'],
  [subtitles('', 'not a tag'), 'en', '1:05 / 1:02:05 Subtitles: track 2'],
])('the words of the bar %#', (change, language, words) => {
  expect(wordsOf(draw(change, language))).toBe(words);
});

test('data of the wrong shape draws nothing', () => {
  for (const change of [
    { width: 1e9 },
    { played: '0"/><a' },
    { buttons: ['x'] },
    subtitles('x'.repeat(61)),
  ])
    expect(draw(change)).toBeUndefined();
  for (const path of ['controls?%', 'controls?{', 'constructor?1'])
    expect(
      drawOverlay(new URL(`card://overlay/${path}`), {
        controls: (data) => drawControls(data, 'en'),
      }),
    ).toBeUndefined();
});

test("a track's label stays text", () => {
  const tagsOf = (label: string) => draw(subtitles(label)).match(/<[^>]*>/g);
  const unit = fc.constantFrom('<', '>', '&', '"', '\0', '\uffff', '\ud800', '</div>', 'a');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 10 }), (label) => {
      expect(tagsOf(label)).toEqual(tagsOf('a'));
      expect(draw(subtitles(label))).not.toMatch(/&(?!#\d+;)|[\0\uffff]/);
    }),
    { seed: 19 },
  );
});

test('at any size, the parts are inside the video and apart', () => {
  const length = fc.integer({ min: 1, max: 4000 });
  fc.assert(
    fc.property(length, length, (width, height) => {
      const { parts, times } = layOutBar({ width, height }, BUTTONS);
      const areas = [...parts.values(), times];
      for (const [index, area] of areas.entries()) {
        expect(area.width).toBeGreaterThan(0);
        expect(areaOf(intersect(area, { x: 0, y: 0, width, height }))).toBeCloseTo(areaOf(area));
        for (const other of areas.slice(index + 1))
          expect(areaOf(intersect(area, other))).toBeCloseTo(0);
      }
    }),
    { seed: 19 },
  );
});
