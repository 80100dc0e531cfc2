// Days, hours and dates: how they are read, and whether they hold at a moment.
import { quote } from '../../common/text.ts';

export interface Schedule {
  /** As `Date.getDay` counts them. */
  days?: number[];
  /** In minutes from midnight. An end that is not after its start is on the next day. */
  hours?: [start: number, end: number][];
  /** As `2027-03-31`. Both days belong to it. */
  from?: string;
  until?: string;
}

const DAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];
const DAY_WORDS = new Map([
  ['weekday', 'mon-fri'],
  ['weekend', 'sat-sun'],
  ['daily', 'mon-sun'],
]);
const TIME = /^(\d{1,2})(?:[:.h](\d\d)(?::00)?|h)?(?:([ap])\.?m\.?)?$/;
const DAY_MINUTES = 24 * 60;
const MINUTE_MS = 60_000;

/** Gives ranges such as `mon-fri`, whatever their dashes, spaces and separators. */
function rangesIn(typed: string | string[], what: string): string[] {
  const ranges = [typed]
    .flat()
    .join()
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s*(?:[\p{Pd}\u2212]+|\bto\b)\s*/gu, '-')
    .replace(/(?<=\d)\s+(?=[ap]\.?m)/g, '')
    .split(/[\s,;&]+/)
    .filter((range) => range !== '' && range !== 'and');
  if (ranges.length === 0) throw new Error(`it is empty. Leave it out to mean all ${what}.`);
  return ranges;
}

function parseDay(word: string, range: string): number {
  const stem = word.replace(/s?\.?$/, '');
  const day = DAYS.findIndex((name) => stem.length >= 2 && name.startsWith(stem));
  if (day !== -1) return day;
  throw new Error(
    `${quote(word || range)} is no day. Write days in English, like "Mon-Fri" or "Sat, Sun".`,
  );
}

export function parseDays(typed: string | string[]): number[] {
  const days = rangesIn(typed, 'days').flatMap((given) => {
    const range = DAY_WORDS.get(given.replace(/s$/, '')) ?? given;
    const [first = 0, last = first, ...more] = range.split('-').map((one) => parseDay(one, range));
    if (more.length > 0)
      throw new Error(`${quote(range)} has more than two ends. Put commas between days.`);
    return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => (first + step) % 7);
  });
  return [...new Set(days)].sort();
}

function parseTime(time: string): number {
  const [, hour = NaN, minute = 0, half] = TIME.exec(time) ?? [];
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const minutes = hours * 60 + Number(minute);
  if (Number(minute) < 60 && minutes <= DAY_MINUTES && !(half && Number(hour) > 12)) return minutes;
  throw new Error(`${quote(time)} is no time of day. Write one from 0:00 to 24:00.`);
}

export function parseHours(typed: string | string[]): [number, number][] {
  return rangesIn(typed, 'hours').map((range) => {
    const refuse = (why: string): never => {
      throw new Error(`${quote(range)} ${why}`);
    };
    const ends = range.split('-');
    if (ends.length !== 2 || ends.includes('')) refuse('needs a start and an end: "8:00-17:30".');
    const [start = 0, end = 0] = ends.map(parseTime);
    if (ends.filter((time) => time.includes('m')).length === 1)
      refuse('needs am or pm on both ends, or on neither.');
    if (start === DAY_MINUTES) refuse('starts at the end of the day. Start it at 0:00.');
    if (start === end) refuse('ends when it starts. A whole day is "0:00-24:00".');
    if (end < start && /^(\d|1[0-2])-\d+$/.test(range))
      refuse('may or may not cross midnight. Write it like "9:00-17:00" or "9:00-5:00".');
    return [start, end];
  });
}

const pad = (part: number | string): string => String(part).padStart(2, '0');

/** A date of TOML's gives itself as it was written. */
export function parseDate(typed: string | Date): string {
  const text = typeof typed === 'string' ? typed.trim() : typed.toISOString();
  const [, year, month = '', day = ''] =
    /^(\d{4})[\p{Pd}/.](\d\d?)[\p{Pd}/.](\d\d?)$/u.exec(text) ?? [];
  if (year === undefined) {
    const advice = text.includes(':') ? 'Give times in hours.' : 'Write it like 2027-03-31.';
    throw new Error(`${quote(text)} is not a year, a month and a day. ${advice}`);
  }
  const date = `${year}-${pad(month)}-${pad(day)}`;
  if (new Date(date).getUTCDate() === Number(day)) return date;
  throw new Error(`the calendar has no ${date}.`);
}

function holdsOn({ days, from, until }: Schedule, day: Date): boolean {
  const date = `${day.getFullYear()}-${pad(day.getMonth() + 1)}-${pad(day.getDate())}`;
  return (days?.includes(day.getDay()) ?? true) && date >= (from ?? '') && date <= (until ?? date);
}

/** Goes by what a clock on the wall shows, so summer time needs no rule of its own. */
export function isDue(schedule: Schedule, at: number): boolean {
  const today = new Date(at);
  if (!schedule.hours) return holdsOn(schedule, today);
  const yesterday = new Date(today.getFullYear(), today.getMonth(), today.getDate() - 1, 12);
  const minute = today.getHours() * 60 + today.getMinutes();
  return schedule.hours.some(([start, end]) =>
    minute >= start
      ? (minute < end || end < start) && holdsOn(schedule, today)
      : minute < end && end < start && holdsOn(schedule, yesterday),
  );
}

/** How long the schedule goes on holding, or Infinity if that is past the horizon. */
export function dueForMs(schedule: Schedule, now: number, horizonMs: number): number {
  for (let at = now; at <= now + horizonMs; at += MINUTE_MS - (at % MINUTE_MS))
    if (!isDue(schedule, at)) return at - now;
  return Infinity;
}
