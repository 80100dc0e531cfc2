import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isDue } from '../../base/schedule.ts';
import { project } from '../../core/scene/display.ts';
import { parseCecAddress, parseMargins, parseMatrix, parseOnHours } from './values.ts';

test.each([
  [30, [30, 30, 30, 30]],
  ['5%', [0.05, 0.05, 0.05, 0.05]],
  ['20 40px', [20, 40, 20, 40]],
  [
    [1, '2.5%', 3],
    [1, 0.025, 3, 0.025],
  ],
  ['1, 2, 3, 0', [1, 2, 3, 0]],
])('the margins %j are in the order of CSS', (given, [top, right, bottom, left]) => {
  expect(parseMargins(given)).toEqual({ top, right, bottom, left });
});

test.each([[-1], [0.5], ['26%'], [1025], ['wide'], [[]], [[1, 2, 3, 4, 5]]])(
  'the margins %j are refused',
  (given) => expect(() => parseMargins(given)).toThrow(/margin/),
);

test('the scene stays inside any margins, and keeps half of the screen', () => {
  const margin = fc.oneof(fc.nat(1024), fc.double({ min: 0, max: 0.25, noNaN: true }));
  const length = fc.integer({ min: 128, max: 8192 });
  const size = fc.record({ width: length, height: length });
  const display = fc.record({
    size,
    rotation: fc.constantFrom(0, 180),
    margins: fc.record({ top: margin, right: margin, bottom: margin, left: margin }),
    logicalSize: fc.option(size, { nil: undefined }),
  });
  fc.assert(
    fc.property(display, (one) => {
      const { viewport, ratio } = project(one);
      const { left, right } = one.margins;
      const least = (pixels) => (pixels < 1 ? 0 : Math.min(pixels, one.size.width / 4 - 1));
      expect(viewport.x).toBeGreaterThanOrEqual(least(left));
      expect(viewport.x + viewport.width).toBeLessThanOrEqual(one.size.width - least(right));
      if (one.logicalSize) return;
      expect(ratio).toBe(1);
      expect(viewport.width).toBeGreaterThanOrEqual(one.size.width / 2 - 1);
    }),
    { seed: 1 },
  );
});

test('a matrix has six numbers, and can be undone', () => {
  expect(parseMatrix('0 -1 1  1 0 0')).toEqual([0, -1, 1, 1, 0, 0]);
  for (const wrong of [[1, 0, 0], '1 0 0 0 1 x', [1e3, 0, 0, 0, 1, 0]])
    expect(() => parseMatrix(wrong)).toThrow('six numbers');
  expect(() => parseMatrix([1, 1, 0, 1, 1, 0])).toThrow('one line');
});

/** Friday at 9:00 and 19:00, Saturday at 1:00 and 11:00, and Sunday at 11:00. */
const MOMENTS = ['01T09', '01T19', '02T01', '02T11', '03T11'].map((at) =>
  new Date(`2027-01-${at}:00`).getTime(),
);

test.each([
  ['8:00-18:00', 'x--xx'],
  ['Mon-Fri 8:00-18:00; Sat 10:00-14:00', 'x--x-'],
  [['weekdays: 6pm-2am', 'Sunday'], '-xx-x'],
  ['Sat, Sun 0:00-2:00, 10:00-12:00; Fri off', '--xxx'],
  [{ 'mon-fri': ['8:00-10:00', '18:00-20:00'], sat: 'off', sun: '' }, 'xx---'],
])('the hours %j hold at %s', (given, wanted) => {
  const hours = parseOnHours(given);
  const holds = (at) => (hours.some((one) => isDue(one, at)) ? 'x' : '-');
  expect(MOMENTS.map(holds).join('')).toBe(wanted);
});

test.each([
  ['', 'empty'],
  ['Lundi 8:00-18:00', 'no day'],
  [{ mon: '8:00' }, 'a start and an end'],
])('the hours %j are refused', (given, message) => {
  expect(() => parseOnHours(given)).toThrow(message);
});

test("a physical address is neither the TV's nor the invalid one", () => {
  const typed = ['1.0.0.0', '2.A.0.0', '0.0.0.0', 'f.f.f.f', '1.0'];
  expect(typed.map(parseCecAddress)).toEqual([0x1000, 0x2a00, 0, 0, 0]);
});
