import { expect, test } from 'vitest';
import { parseEasing } from './easing.ts';

function progressAt(easing, time) {
  const curve = parseEasing(easing);
  const index = curve.findIndex(([at]) => at > time);
  const [[from, low], [to, high]] = [curve[index - 1], curve[index]];
  return low + ((high - low) * (time - from)) / (to - from);
}

test.each([
  ['linear', 0.3, 0.3],
  ['ease', 0.5, 0.8024],
  ['ease-in', 0.5, 0.3154],
  [' EASE-OUT ', 0.5, 0.6846],
  ['ease-in-out', 0.25, 0.1292],
  ['cubic-bezier(.25, 1e-1, .25, 1)', 0.5, 0.8024],
  ['step-start', 0, 1],
  ['step-end', 0.99, 0],
  ['steps(4)', 0.3, 0.25],
  ['steps(4, start)', 0.3, 0.5],
  ['steps(3, jump-none)', 0.5, 0.5],
  ['steps(3, jump-both)', 0, 0.25],
])('%s at %d is %d', (easing, time, progress) => {
  expect(progressAt(easing, time)).toBeCloseTo(progress, 3);
});

test.each([
  '',
  'bounce',
  'cubic-bezier(0,0,1)',
  'cubic-bezier(0,0,1,1,1)',
  'cubic-bezier(0,,1,1)',
  'cubic-bezier(2,0,1,1)',
  'cubic-bezier(0,99,1,1)',
  'steps(0)',
  'steps(1.5)',
  'steps(101)',
  'steps(1, jump-none)',
  'steps(2, later)',
])('%j is refused', (easing) => {
  expect(() => parseEasing(easing)).toThrow(/^easing must be/);
});
