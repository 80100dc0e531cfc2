import { expect, test } from 'vitest';
import { describeAge } from './age.ts';

const HOUR_MS = 3_600_000;

test.each([
  [0, 'en', '1 minute ago'],
  [HOUR_MS - 1, 'en', '59 minutes ago'],
  [47 * HOUR_MS, 'de', 'vor 47 Stunden'],
  [72 * HOUR_MS, 'fr', 'il y a 3 jours'],
  [-1, 'en', undefined],
  [NaN, 'en', undefined],
  [Date.UTC(2027, 0), 'en', undefined],
])('an age of %d ms in %s is %s', (ageMs, language, text) => {
  expect(describeAge(ageMs, language)).toBe(text);
});
