import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DATE_TYPES, type DateControl } from '../../../common/picker-messages.ts';
import { keyOfName } from '../../core/input/key-arguments.ts';
import { DateState } from './date-state.ts';

const SEED = 20261225;

const [HOUR, DAY] = [3_600_000, 86_400_000];
const at = (text: string) => Date.parse(`${text}Z`);
const day = (text: string) => at(`${text}T00:00`);
const NOW = at('2031-03-12T09:41:27');

const open = (control: Partial<DateControl>, locale = 'en-GB') =>
  new DateState({ type: 'date', label: '', isRequired: false, ...control }, locale, NOW);

/** Takes the arrows by their first letters, and then presses OK. */
function pick(state: DateState, arrows: string) {
  const names = { u: 'ArrowUp', d: 'ArrowDown', l: 'ArrowLeft', r: 'ArrowRight' };
  for (const arrow of arrows) state.handleKey(keyOfName(names[arrow]), 0);
  const { picked } = state.handleKey(keyOfName('Enter'), 0);
  return picked?.is === 'date' ? picked.value : 'cancelled';
}

test.each<[string, Partial<DateControl>, string, unknown]>([
  ['an empty date starts today', {}, '', day('2031-03-12')],
  ['or at the nearest limit', { min: day('2040-01-05') }, 'uu', day('2040-01-05')],
  ['days run on into the next year', { value: day('1999-12-31') }, 'd', day('2000-01-01')],
  ['February cuts the day', { value: day('2024-01-31') }, 'rd', day('2024-02-29')],
  ['but not for good', { value: day('2024-01-31') }, 'rdd', day('2024-03-31')],
  ['an early year stays early', { value: day('0050-06-01') }, 'rrd', day('0051-06-01')],
  ['steps count from min', { min: day('2031-03-03'), step: 7 }, 'd', day('2031-03-17')],
  ['or from the attribute', { initial: day('2031-03-04'), step: 7 }, '', day('2031-03-11')],
  ['a month', { type: 'month', value: 11 }, 'drd', 24],
  ['week 53 has no like', { type: 'week', value: day('2020-12-28') }, 'rd', day('2021-12-27')],
  ['a time has no seconds', { type: 'time' }, '', 9 * HOUR + 41 * 60_000],
  ['hours go round', { type: 'time', value: 23.5 * HOUR }, 'd', 0.5 * HOUR],
  ['quarters go round', { type: 'time', value: 0, step: 900 }, 'ru', 23.75 * HOUR],
  ['a night', { type: 'time', min: 22 * HOUR, max: 2 * HOUR, value: HOUR }, 'ddd', 2 * HOUR],
  ['and back', { type: 'time', min: 22 * HOUR, max: 2 * HOUR, value: HOUR }, 'uuuu', 22 * HOUR],
  ['date and time', { type: 'datetime-local', step: 1 }, 'drrrrrd', at('2031-03-13T09:41:01')],
  ['Clear', { value: 0 }, 'rrrd', undefined],
  ['a required field has no Clear', { isRequired: true }, 'rrrd', 'cancelled'],
])('%s', (_name, control, arrows, value) => {
  expect(pick(open(control), arrows)).toBe(value);
});

test("whatever is pressed, the value keeps to the field's limits and steps", () => {
  const units = { date: DAY, week: 7 * DAY, month: 1, time: 1000, 'datetime-local': 1000 };
  const count = fc.nat(40_000);
  const arrows = fc.string({ unit: fc.constantFrom('u', 'd', 'l', 'r'), maxLength: 30 });
  const step = fc.integer({ min: 1, max: 4000 });
  fc.assert(
    fc.property(fc.constantFrom(...DATE_TYPES), count, count, count, step, arrows, (...given) => {
      const [type, from, length, start, steps, pressed] = given;
      const unit = units[type];
      const min = from * unit + (type === 'week' ? 4 * DAY : 0);
      const max = min + length * unit;
      const state = open({ type, min, max, value: start * unit, step: steps });
      const value = pick(state, `${pressed}l`) as number;
      expect(value).toBeGreaterThanOrEqual(min);
      expect(value).toBeLessThanOrEqual(max);
      expect((value - min) % (steps * unit)).toBe(0);
    }),
    { seed: SEED },
  );
});

test('no number from a frame keeps the picker from being drawn', () => {
  const number = fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }), { nil: undefined });
  const control = fc.record({
    type: fc.constantFrom(...DATE_TYPES),
    value: number,
    min: number,
    max: number,
    initial: number,
    step: fc.double({ min: Number.MIN_VALUE, noNaN: true, noDefaultInfinity: true }),
  });
  fc.assert(
    fc.property(control, (given) => {
      const { summary, columns } = open(given).view;
      expect(summary).toMatch(/\d/);
      expect(JSON.stringify(columns)).not.toContain('NaN');
    }),
    { seed: SEED },
  );
});

test('the locale names and orders the columns, and a limit leaves the rows beyond it empty', () => {
  const middle = (locale: string, type: DateControl['type']) =>
    open({ type }, locale).view.columns.map(({ texts }) => texts[2].replace(/\s/, ' '));
  expect(middle('fr', 'date')).toEqual(['12', 'mars', '2031']);
  expect(middle('en-US', 'datetime-local')).toEqual(['March', '12', '2031', '9 AM', '41']);
  expect(open({ max: day('2031-03-13') }).view.columns[0].texts).toEqual([
    '10',
    '11',
    '12',
    '13',
    '',
  ]);
});

test('among columns that run from the right, the hour is still left of the minute', () => {
  const control = { type: 'datetime-local', label: '', isRequired: false } as const;
  const { columns } = new DateState(control, 'ar', NOW, 'rtl').view;
  expect(columns.map(({ part }) => part).join(' ')).toBe('day month year minute hour');
});
