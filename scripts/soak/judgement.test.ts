import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasSettled, judge, recoveryMs, type Demands, type Observations } from './judgement.ts';

const TIMED: Demands = { pictureMs: 3000, healthMs: 5000, guilty: [] };
const UNTIMED: Demands = { pictureMs: Infinity, healthMs: Infinity, guilty: [] };

/**
 * Each character is a second, the first at 0.5 s. The picture is `x` wrong or `o` right, and health
 * is `g` good, `p` page_failed or `d` disk_full. A space is a look or a call that got no answer.
 */
function seen(picture: string, health: string, blames = []): Observations {
  const marks = (text: string) =>
    [...text].flatMap((mark, index) => (mark === ' ' ? [] : { mark, at: index * 1000 + 500 }));
  const kinds = { g: [], p: ['page_failed'], d: ['disk_full'] };
  return {
    looks: marks(picture).map(({ mark, at }) => (mark === 'o' ? { at } : { at, wrong: 'stale' })),
    answers: marks(health).map(({ mark, at }) => ({ at, kinds: kinds[mark] })),
    blames,
    endedAt: Math.max(picture.length, health.length) * 1000,
  };
}

const rulesOf = (...given: Parameters<typeof judge>) => judge(...given).map(({ rule }) => rule);

describe('once the cause has gone', () => {
  test.each([
    ['a picture that was right at once', 'o', 'g', [], []],
    ['one that is right in time, unnoticed', 'xxo', 'ggg', [], []],
    ['one that is wrong for too long while health says good', 'xxxxo', 'ggggg', ['unnoticed'], []],
    ['the same, though health has noticed at first', 'xxxxxo', 'ppppgg', ['unnoticed'], []],
    ['the same, though health notices in the end', 'xxxxxo', 'ggggpg', ['unnoticed'], []],
    ['no frame while health says good', '    o', 'ggggg', ['unnoticed'], []],
    ['a late picture that health has reported', 'xxxxo', 'gpppg', ['late'], []],
    ['a late picture while no call is answered', 'xxxxo', 'g   g', ['late'], []],
    ['a picture that goes wrong again', 'oxxxxxo', 'ggggggg', ['unnoticed'], []],
    ['two short spans', 'xxoxxo', 'gggggg', [], []],
    ['a picture that stays wrong while health says good', 'xx', 'pg', ['late'], ['unnoticed']],
    ['one that stays wrong, and is reported', 'xxxxx', 'gpppp', ['late'], ['late']],
    ['a problem that goes in time', 'xoooooo', 'ppppppg', [], []],
    ['a problem that goes late', 'xoooooooo', 'ppppppppg', ['lingering'], []],
    ['a problem that stays', 'xoo', 'ppp', ['lingering'], ['lingering']],
    ['a problem that comes afterwards', 'xoo', 'ggd', ['lingering'], ['lingering']],
    ['no answer since the picture is right', 'xoo', 'g', ['unanswered'], ['unanswered']],
  ])('%s', (_name, picture, health, timed, untimed) => {
    expect(rulesOf(seen(picture, health), TIMED)).toEqual(timed);
    expect(rulesOf(seen(picture, health), UNTIMED)).toEqual(untimed);
  });
});

describe('while the cause lasts', () => {
  test.each([
    ['a problem that is named in time', 'ggggpppp', ['page_failed', 'page_stuck'], []],
    ['one that is named late', 'ggggggpp', ['page_failed'], ['unreported']],
    ['one that is never named', 'gg', ['page_failed'], ['unreported']],
    ['one that is dropped too soon', 'ppppppgp', ['page_failed'], ['unreported']],
    ['another problem in its place', 'dd', ['page_failed'], ['unreported']],
    ['a cause that need not be named', 'gpgpgpgp', [], []],
  ])('%s', (_name, health, lasting, rules) => {
    expect(rulesOf(seen('o', health), { ...TIMED, lasting })).toEqual(rules);
  });
});

test('only a page that is at fault may be blamed, with or without time bounds', () => {
  const blames = [
    { name: 'WIDGET_EV_CRASHED', id: 4 },
    { name: 'WIDGET_EV_UNRESPONSIVE', id: 7 },
  ];
  for (const demands of [TIMED, UNTIMED]) {
    expect(judge(seen('o', 'g', blames), { ...demands, guilty: [4] })).toEqual([
      { rule: 'blamed', message: "Widget 7 got WIDGET_EV_UNRESPONSIVE for another part's fault." },
    ]);
  }
});

test('a violation says what was wrong, and for how long', () => {
  expect(judge(seen('xxxxo', 'ggggg'), TIMED)[0].message).toBe(
    'The picture was wrong for 4.5 s (stale), while health said good.',
  );
  expect(recoveryMs(seen('xoxxxo', ''))).toBe(3000);
});

test('without time bounds, exactly what has settled passes', () => {
  const text = (...marks: string[]) => fc.string({ unit: fc.constantFrom(...marks) });
  const lasting = fc.constantFrom(undefined, [], ['page_failed']);
  fc.assert(
    fc.property(
      text('x', 'o', ' '),
      text('g', 'p', 'd', ' '),
      lasting,
      (picture, health, kinds) => {
        const given = [seen(picture, health), { ...UNTIMED, lasting: kinds }] as const;
        expect(judge(...given).length === 0).toBe(hasSettled(...given));
      },
    ),
    { seed: 20261225, numRuns: 500 },
  );
});
