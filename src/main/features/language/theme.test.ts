import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contrastOf, READABLE } from './colours.ts';
import { readTheme, themeOf } from './theme.ts';

const colour = fc.stringMatching(/^#([\da-f]{3}|[\dA-F]{6})$/);

test('without colours, the usual ones stay', () => {
  expect(themeOf({}).properties).toEqual({});
  expect(themeOf({ font: 'Noto Sans' }).properties).toEqual({ font: '"Noto Sans", sans-serif' });
});

test('the colours that are not given can be read on those that are', () => {
  const given = fc.record(
    { background: colour, focus: colour, accent: colour },
    { requiredKeys: ['background'] },
  );
  const pairs = 'text/surface quiet/sunken warning/sunken on-focus/focus on-accent/accent';
  fc.assert(
    fc.property(given, (own) => {
      const { properties } = themeOf(readTheme(own));
      for (const value of Object.values(properties)) expect(value).toMatch(/^#[\da-f]{6}$/);
      for (const pair of pairs.split(' ')) {
        const [text, behind] = pair.split('/').map((name) => properties[name]!);
        expect(contrastOf(text, behind), pair).toBeGreaterThanOrEqual(READABLE);
      }
    }),
    { seed: 23 },
  );
});
