// The values that a date or time field allows, and the steps between them. All dates are in UTC.
import type { DatePart } from '../../../common/built-in-pages.ts';
import { clamp } from '../../../common/geometry.ts';
import type { DateControl } from '../../../common/picker-messages.ts';

const DAY = 86_400_000;
export const LENGTHS = { week: 7 * DAY, day: DAY, hour: 3_600_000, minute: 60_000, second: 1000 };
/** HTML counts weeks from the Monday before 1970. */
const FIRST_MONDAY = -3 * DAY;

/** Unlike Date.UTC, this takes the years before 100 as they are. */
const utc = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month, day);

const modulo = (value: number, by: number): number => ((value % by) + by) % by;

const mondayOf = (time: number): number => time - modulo(time - FIRST_MONDAY, LENGTHS.week);
const firstWeekOf = (year: number): number => mondayOf(utc(year, 0, 4));

/** As in ISO 8601, a week belongs to the year of its Thursday. */
export function weekOf(monday: number): { year: number; week: number } {
  const year = new Date(monday + 3 * DAY).getUTCFullYear();
  return { year, week: Math.round((monday - firstWeekOf(year)) / LENGTHS.week) + 1 };
}

function stepOf({ type, step }: DateControl): number {
  if (type === 'time' || type === 'datetime-local')
    return Math.max(1, Math.round(Math.min(step ?? 60, 1e12) * 1000));
  const unit = { month: 1, week: LENGTHS.week, date: DAY }[type];
  return clamp(Math.round(step ?? 1), 1, 1e7) * unit;
}

/** Each value is a `valueAsNumber`. A time in a range across midnight runs on into a second day. */
export class DateValues {
  readonly step: number;
  readonly base: number;

  private readonly type: DateControl['type'];
  private readonly first: number;
  private readonly last: number;
  /** Whether the first time follows the last. */
  private readonly isRound: boolean;

  constructor(control: DateControl) {
    const { type, min, max, initial } = control;
    this.type = type;
    this.step = stepOf(control);
    this.isRound = type === 'time' && min === undefined && max === undefined;
    const [earliest, latest] =
      type === 'time'
        ? [0, DAY - 1]
        : [this.ofTime(utc(1, 0, 1)), this.ofTime(utc(10_000, 0, 1) - 1)];
    const [from, to] = [min ?? earliest, max ?? latest].map((limit) =>
      clamp(limit, earliest, latest),
    ) as [number, number];
    this.base = clamp(min ?? initial ?? (type === 'week' ? FIRST_MONDAY : 0), earliest, latest);
    this.first = this.snap(from, Math.ceil);
    this.last = this.snap(type === 'time' && to < from ? to + DAY : to, Math.floor);
  }

  /** The field's value for a time, such as now. It may not be allowed. */
  ofTime(time: number): number {
    const date = new Date(time);
    if (this.type === 'month') return (date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth();
    if (this.type === 'week') return mondayOf(time);
    if (this.type === 'date') return time - modulo(time, DAY);
    return this.type === 'time' ? modulo(time, DAY) : time;
  }

  timeOf(value: number): number {
    return this.type === 'month' ? utc(1970, value, 1) : value;
  }

  /** The allowed value that is nearest. */
  nearest(value: number): number {
    const middleOfGap = (this.first + this.last - DAY) / 2;
    const isNextDay = this.last >= DAY && this.type === 'time' && value < middleOfGap;
    return this.limit(this.snap(isNextDay ? value + DAY : value, Math.round));
  }

  /**
   * The allowed value one year, month or other part later or earlier, or else the last in that
   * direction. `day` is the day of the month to keep to, which a short month may have cut.
   */
  next(value: number, part: DatePart, by: -1 | 1, day: number): number {
    const snapped = this.snap(this.add(value, part, by, day), Math.round);
    const moved = snapped === value ? value + by * this.step : snapped;
    if (!this.isRound || moved === this.limit(moved)) return this.limit(moved);
    if (Math.abs(moved - value) === this.step) return by > 0 ? this.first : this.last;
    return this.limit(this.snap(modulo(moved, DAY), Math.round));
  }

  private add(value: number, part: DatePart, by: number, day: number): number {
    if (part !== 'year' && part !== 'month') return value + by * LENGTHS[part];
    const months = part === 'year' ? 12 * by : by;
    if (this.type === 'month') return value + months;
    if (this.type === 'week') {
      const { year, week } = weekOf(value);
      const lastWeek = firstWeekOf(year + by + 1) - LENGTHS.week;
      return Math.min(firstWeekOf(year + by) + (week - 1) * LENGTHS.week, lastWeek);
    }
    const date = new Date(value);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + months];
    return Math.min(utc(year, month, day), utc(year, month + 1, 0)) + modulo(value, DAY);
  }

  private snap(value: number, round: (steps: number) => number): number {
    return this.base + round((value - this.base) / this.step) * this.step;
  }

  private limit(value: number): number {
    return clamp(value, this.first, this.last);
  }
}
