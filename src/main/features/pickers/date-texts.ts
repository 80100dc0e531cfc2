// How a locale writes and orders the parts of a date or a time.
import type { DatePart } from '../../../common/built-in-pages.ts';
import type { DateControl } from '../../../common/picker-messages.ts';
import { LENGTHS, weekOf, type DateValues } from './date-values.ts';

type Options = Intl.DateTimeFormatOptions;

export interface DateTexts {
  parts: DatePart[];
  ofPart: (part: DatePart, time: number) => string;
  ofWhole: (time: number) => string;
}

const DATE: Options = { year: 'numeric', month: 'long', day: 'numeric' };

/** A time has its hour on the left even among columns that run from the right. */
export function withClockReversed(parts: readonly DatePart[]): DatePart[] {
  const clock = parts.filter((part) => ['hour', 'minute', 'second'].includes(part));
  return parts.map((part) => (clock.includes(part) && clock.at(-1 - clock.indexOf(part))) || part);
}

export function dateTexts(
  type: DateControl['type'],
  { step, base }: DateValues,
  locale: string,
): DateTexts {
  const format = (options: Options): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' });
  const hasSeconds = step % LENGTHS.minute !== 0 || base % LENGTHS.minute !== 0;
  const clock: Options = {
    hour: 'numeric',
    minute: '2-digit',
    second: hasSeconds ? '2-digit' : undefined,
  };
  const options = {
    date: { ...DATE, weekday: 'long' },
    'datetime-local': { ...DATE, weekday: 'short', ...clock },
    month: { year: 'numeric', month: 'long' },
    time: clock,
    week: DATE,
  } satisfies Record<typeof type, Options>;
  const whole = format(options[type]);
  const alone = {
    year: format({ year: 'numeric' }),
    month: format({ month: 'long' }),
    day: format({ day: 'numeric' }),
    hour: format({ hour: 'numeric' }),
  };

  if (type === 'week') {
    return {
      parts: ['week', 'year'],
      ofPart: (part, time) => String(weekOf(time)[part === 'week' ? 'week' : 'year']),
      ofWhole: (time) => whole.formatRange(time, time + 6 * LENGTHS.day),
    };
  }
  const isPart = (name: string): name is DatePart => name in alone || name in LENGTHS;
  return {
    parts: whole
      .formatToParts(0)
      .map((part): string => part.type)
      .filter(isPart),
    ofPart(part, time) {
      if (part in alone) return alone[part as keyof typeof alone].format(time);
      const date = new Date(time);
      return String(part === 'minute' ? date.getUTCMinutes() : date.getUTCSeconds()).padStart(
        2,
        '0',
      );
    },
    ofWhole: (time) => whole.format(time),
  };
}
