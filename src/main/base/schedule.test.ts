import fc from 'fast-check';
import { parse } from 'smol-toml';
import { afterEach, expect, test, vi } from 'vitest';
import { dueForMs, isDue, parseDate, parseDays, parseHours } from './schedule.ts';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['Mon-Fri', '12345'],
  ['mon,wed', '13'],
  [['Sat', 'Sun'], '06'],
  ['Fri-Mon', '0156'],
  ['Monday', '1'],
  ['Tues – THURS.', '234'],
  ['Mo to We, Sundays', '0123'],
  ['weekends and wed', '036'],
])('the days %j are %s', (typed, days) => {
  expect(parseDays(typed).join('')).toBe(days);
});

test.each([
  ['8:00-17:30', '480,1050'],
  ['08:00 - 24:00', '480,1440'],
  ['22:00–2:00', '1320,120'],
  ['22-6', '1320,360'],
  [['8-12', '13.30-14h15, 20:00-0:00'], '480,720,810,855,1200,0'],
  ['12am to 12:30 PM', '0,750'],
])('the hours %j are %s', (typed, minutes) => {
  expect(parseHours(typed).join()).toBe(minutes);
});

test('a date may be quoted or not', () => {
  const typed = Object.values(parse('a = 2027-03-01\nb = "2027-03-01"\nc = " 2027/3/1"'));
  expect(typed.map(parseDate)).toEqual(Array(3).fill('2027-03-01'));
});

test.each([
  [parseDays, 'Lundi', /"lundi" is no day/],
  [parseDays, 'T', /no day/],
  [parseDays, 'Mon-', /"mon-" is no day/],
  [parseDays, 'Mon-Wed-Fri', /commas/],
  [parseDays, [], /empty/],
  [parseHours, '8:00', /a start and an end/],
  [parseHours, '8:00-25:00', /"25:00" is no time/],
  [parseHours, '8:60-9:00', /"8:60" is no time/],
  [parseHours, '8:00-8:00', /ends when it starts/],
  [parseHours, '9-5', /midnight/],
  [parseHours, '1-5pm', /both ends/],
  [parseDate, '03/04/2027', /a year, a month and a day/],
  [parseDate, '2027-02-29', /calendar has no/],
  [parseDate, parse('at = 2027-03-01T08:00:00').at, /times in hours/],
])('wrong input %# names its cause', (read, typed, cause) => {
  expect(() => read(typed)).toThrow(cause);
});

test('hours past midnight belong to the day of their start', () => {
  const friday = { days: [5], hours: parseHours('22:00-2:00'), until: '2027-01-01' };
  const times = ['01T01:00', '01T21:59', '01T22:00', '02T01:59', '02T02:00', '08T23:00'];
  const due = times.filter((time) => isDue(friday, Date.parse(`2027-01-${time}`)));
  expect(due).toEqual(['01T22:00', '02T01:59']);
});

test('summer time skips an hour and repeats one', () => {
  vi.stubEnv('TZ', 'Europe/Paris');
  const minutesDue = (hours: string, day: string) => {
    const [schedule, start] = [{ hours: parseHours(hours) }, Date.parse(`${day}T12:00`)];
    const minutes = Array.from({ length: 20 * 60 }, (_, minute) => start + minute * 60_000);
    return minutes.filter((at) => isDue(schedule, at)).length;
  };
  const hours = ['2:00-3:00', '2:30-4:00', '23:00-5:00'];
  expect(hours.map((one) => minutesDue(one, '2027-03-27'))).toEqual([0, 60, 300]);
  expect(hours.map((one) => minutesDue(one, '2027-10-30'))).toEqual([120, 120, 420]);
});

test('a range and its reverse share out the day, and each ends when it says', () => {
  const minute = fc.integer({ min: 0, max: 1439 });
  const write = (time: number) => `${Math.floor(time / 60)}:${String(time % 60).padStart(2, '0')}`;
  const property = fc.property(minute, minute, fc.integer({ min: 0, max: 2e12 }), (a, b, at) => {
    fc.pre(a !== b);
    const both = [`${write(a)}-${write(b)}`, `${write(b)}-${write(a)}`];
    const due = both.map((one) => ({ hours: parseHours(one) })).filter((one) => isDue(one, at));
    expect(due).toHaveLength(1);
    const end = at + dueForMs(due[0], at, 3 * 86_400_000);
    expect([isDue(due[0], end - 1), isDue(due[0], end)]).toEqual([true, false]);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
