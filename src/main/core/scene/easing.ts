// CSS's easing functions, as points that are joined by lines.
import { Code, MullionError } from '../../../common/codes.ts';
import { quote } from '../../../common/text.ts';
import type { Curve } from '../../platform/compositor/animation.ts';

/** Within a quarter of a pixel across a 4K screen, and small enough for one Wayland message. */
const SEGMENTS = 128;
const MAX_STEPS = 100;
const MAX_OVERSHOOT = 10;

const KEYWORDS = new Map([
  ['linear', 'cubic-bezier(0,0,1,1)'],
  ['ease', 'cubic-bezier(0.25,0.1,0.25,1)'],
  ['ease-in', 'cubic-bezier(0.42,0,1,1)'],
  ['ease-out', 'cubic-bezier(0,0,0.58,1)'],
  ['ease-in-out', 'cubic-bezier(0.42,0,0.58,1)'],
  ['step-start', 'steps(1,start)'],
  ['step-end', 'steps(1,end)'],
]);

/** Whether there is a jump at the start, and one at the end. */
const JUMPS = new Map<string, [number, number]>([
  ['start', [1, 0]],
  ['end', [0, 1]],
  ['jump-start', [1, 0]],
  ['jump-end', [0, 1]],
  ['jump-both', [1, 1]],
  ['jump-none', [0, 0]],
]);

function bezier(words: string[]): Curve | undefined {
  const [x1 = NaN, y1 = NaN, x2 = NaN, y2 = NaN] = words.map((word) => Number(word || NaN));
  const isValid =
    [x1, x2].every((x) => x >= 0 && x <= 1) && [y1, y2].every((y) => Math.abs(y) <= MAX_OVERSHOOT);
  if (!isValid || words.length !== 4) return;
  return Array.from({ length: SEGMENTS + 1 }, (_, index) => {
    const t = index / SEGMENTS;
    const at = (first: number, second: number): number =>
      3 * (1 - t) * t * ((1 - t) * first + t * second) + t ** 3;
    return [at(x1, x2), at(y1, y2)];
  });
}

function steps([word, position = 'end', ...surplus]: string[]): Curve | undefined {
  const count = Number(word);
  const [atStart = NaN, atEnd = NaN] = JUMPS.get(position) ?? [];
  const jumps = count - 1 + atStart + atEnd;
  const isValid = Number.isInteger(count) && count >= 1 && count <= MAX_STEPS && jumps >= 1;
  if (!isValid || surplus.length > 0) return;
  return Array.from({ length: 2 * count }, (_, index) => [
    Math.ceil(index / 2) / count,
    (Math.floor(index / 2) + atStart) / jumps,
  ]);
}

export function parseEasing(given: string): Curve {
  const text = given.trim().toLowerCase();
  const [, name, list = ''] = /^([a-z-]+)\(([^()]*)\)$/.exec(KEYWORDS.get(text) ?? text) ?? [];
  const words = list.split(',', 5).map((word) => word.trim());
  const curve = name === 'cubic-bezier' ? bezier(words) : name === 'steps' && steps(words);
  if (curve) return curve;
  throw new MullionError(
    Code.ERR_VALUE_OUTOFRANGE,
    `easing must be ${[...KEYWORDS.keys()].join(', ')}, steps(1 to ${MAX_STEPS}), or ` +
      `cubic-bezier(x1, y1, x2, y2) with each x from 0 to 1 and each y from -${MAX_OVERSHOOT} to ` +
      `${MAX_OVERSHOOT}; not ${quote(given)}.`,
  );
}
