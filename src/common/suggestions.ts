import { distance } from 'fastest-levenshtein';

const MAX_LENGTH = 100;
/** A name may have one more typo for every this many letters. */
const LETTERS_PER_SLIP = 5;

/** Case and separators do not tell names apart. */
export const bareName = (name: string): string =>
  name
    .slice(0, MAX_LENGTH)
    .toLowerCase()
    .replace(/[\s_-]/g, '');

function countSlips(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  // Two swapped letters count as one typo.
  const swapped = a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2);
  return Math.min(distance(a, b), 1 + distance(swapped, b));
}

/** The name that `wrong` is a misspelling of. Undefined if none is close. */
export function closeName(wrong: string, names: Iterable<string>): string | undefined {
  const given = bareName(wrong);
  let best: string | undefined;
  let fewest = given.length < 3 ? 1 : Math.max(Math.floor(given.length / LETTERS_PER_SLIP), 1) + 1;
  for (const name of names) {
    const slips = countSlips(given, bareName(name));
    if (slips < fewest) [best, fewest] = [name, slips];
  }
  return best;
}
