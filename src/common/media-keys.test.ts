import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestOf, type Candidate } from './media-keys.ts';

const IDLE = {
  isPlaying: false,
  playedAt: 0,
  wasHeard: false,
  isMuted: false,
  loops: false,
  area: 1000,
};
const KINDS: Record<string, Partial<Candidate>> = {
  loud: { isPlaying: true, wasHeard: true, playedAt: 1, area: 0 },
  paused: { wasHeard: true, playedAt: 2 },
  pausedLater: { wasHeard: true, playedAt: 3, area: 10 },
  mutedByViewer: { isPlaying: true, wasHeard: true, isMuted: true, playedAt: 2 },
  mutedFilm: { isPlaying: true, isMuted: true, playedAt: 4, area: 600 },
  large: { area: 2000 },
  small: {},
  thumbnail: { isPlaying: true, isMuted: true, playedAt: 9, area: 200 },
  backdrop: { isPlaying: true, isMuted: true, loops: true, playedAt: 9, area: 90_000 },
};
const bestAmong = (names: string[]) =>
  bestOf(names.map((name) => ({ name, candidate: { ...IDLE, ...KINDS[name] } })))?.name;

test.each([
  ['loud', 'pausedLater'],
  ['loud', 'mutedByViewer'],
  ['mutedByViewer', 'pausedLater'],
  ['pausedLater', 'paused'],
  ['paused', 'mutedFilm'],
  ['mutedFilm', 'large'],
  ['large', 'small'],
  ['small', 'thumbnail'],
  ['small', 'backdrop'],
  ['mutedFilm', 'backdrop'],
  ['thumbnail', 'backdrop'],
])('%s comes before %s', (winner, loser) => {
  expect([bestAmong([winner, loser]), bestAmong([loser, winner])]).toEqual([winner, winner]);
});

test('the order of the elements does not matter, and a backdrop wins only alone', () => {
  fc.assert(
    fc.property(fc.shuffledSubarray(Object.keys(KINDS)), (names) => {
      expect(bestAmong(names)).toBe(bestAmong(names.toSorted()));
      expect(bestAmong(names) === 'backdrop').toBe(names.join() === 'backdrop');
    }),
    { seed: 19 },
  );
});
