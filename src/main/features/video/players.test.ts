import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeRoom } from './players.ts';

const film = { paused: false, muted: false, isLoaded: true, hasPlayed: true, isRetired: false };
const KINDS = {
  film,
  preview: { ...film, muted: true },
  paused: { ...film, paused: true },
  loaded: { ...film, paused: true, hasPlayed: false },
  loading: { ...film, paused: true, hasPlayed: false, isLoaded: false },
  retired: { ...film, paused: true, isRetired: true },
};

test.each([
  ['preview', 'film', []],
  ['film', 'film retired', []],
  ['preview', 'film film', undefined],
  ['preview', 'film preview', undefined],
  ['film', 'film film', undefined],
  ['film', 'film preview', ['preview']],
  ['film', 'preview paused', ['paused']],
  ['preview', 'paused loading', ['loading']],
  ['loading', 'paused loading', undefined],
  ['loading', 'film loaded', ['loaded']],
])('with two players, %s beside %s stops %j', (newcomer, names, stopped) => {
  const holders = names.split(' ').map((name) => ({ ...KINDS[name], name }));
  expect(makeRoom(KINDS[newcomer], holders, 2)?.map(({ name }) => name)).toEqual(stopped);
});

test('the limit holds, and a video that plays with sound is never stopped', () => {
  const starts = fc.array(fc.constantFrom(...Object.values(KINDS)));
  fc.assert(
    fc.property(starts, fc.integer({ min: 1, max: 4 }), (newcomers, players) => {
      let holders = [];
      for (const newcomer of newcomers) {
        const stopped = makeRoom(newcomer, holders, players);
        if (!stopped) continue;
        expect(stopped).not.toContainEqual(film);
        holders = [...holders.filter((one) => !stopped.includes(one)), { ...newcomer }];
        expect(holders.filter(({ isRetired }) => !isRetired).length).toBeLessThanOrEqual(players);
      }
    }),
    { seed: 1 },
  );
});
