// Reads the settings that have a form of their own. Each function throws what is wrong.
import { quote } from '../../../common/text.ts';
import { parseDays, parseHours, type Schedule } from '../../base/schedule.ts';
import type { Margins } from '../../core/scene/scene.ts';

export type Numbers = number | string | (number | string)[];
export type Hours = string | string[] | Record<string, string | string[]>;
/** As libinput's. */
export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

const MAX_MARGIN_PIXELS = 1024;
const MAX_MARGIN_PERCENT = 25;
const MAX_COEFFICIENT = 100;

const wordsOf = (given: Numbers): string[] =>
  String(given)
    .split(/[\s,]+/)
    .filter(Boolean);

function parseMargin(word: string): number {
  const [, digits, unit] = /^(\d+(?:\.\d+)?)(%|px)?$/.exec(word) ?? [];
  const value = Number(digits);
  if (unit === '%' && value <= MAX_MARGIN_PERCENT) return value / 100;
  if (unit !== '%' && Number.isInteger(value) && value <= MAX_MARGIN_PIXELS) return value;
  throw new Error(
    `${quote(word)} is no margin. Write whole pixels up to ${MAX_MARGIN_PIXELS}, or up to "${MAX_MARGIN_PERCENT}%".`,
  );
}

/** In the order of CSS. */
export function parseMargins(given: Numbers): Margins {
  const [top, right = top ?? 0, bottom = top ?? 0, left = right, ...more] =
    wordsOf(given).map(parseMargin);
  if (top !== undefined && more.length === 0) return { top, right, bottom, left };
  throw new Error('it takes one to four margins: top, right, bottom and left.');
}

export const isInvertible = ([a, b, , d, e]: Matrix): boolean => Math.abs(a * e - b * d) > 0.01;

export function parseMatrix(given: Numbers): Matrix {
  const numbers = wordsOf(given).map(Number);
  if (numbers.length !== 6 || !numbers.every((one) => Math.abs(one) <= MAX_COEFFICIENT))
    throw new Error(`it takes six numbers from -${MAX_COEFFICIENT} to ${MAX_COEFFICIENT}.`);
  if (isInvertible(numbers as Matrix)) return numbers as Matrix;
  throw new Error('it would put all touches on one line. [1, 0, 0, 0, 1, 0] changes nothing.');
}

/** Splits `Mon-Fri 8:00-18:00; Sat 10-14` into days and their hours. */
const entriesIn = (texts: string | string[]): [string, string][] =>
  [texts]
    .flat()
    .flatMap((text) => text.split(';'))
    .filter((part) => part.trim() !== '')
    .map((part) => {
      const [, days = '', hours = ''] = /^(\D*?)[\s:=]*(\d.*|off\s*)?$/is.exec(part) ?? [];
      return [days.trim() || 'daily', hours || '0:00-24:00'];
    });

export function parseOnHours(given: Hours): Schedule[] {
  const isTable = typeof given === 'object' && !Array.isArray(given);
  const entries = isTable ? Object.entries(given) : entriesIn(given);
  if (entries.length === 0) throw new Error('it is empty. Leave it out to mean always.');
  return entries.map(([days, hours]) => ({
    days: parseDays(days),
    hours: /^\s*(off)?\s*$/i.test(String(hours)) ? [] : parseHours(hours),
  }));
}

/** A physical address on the CEC bus, such as 1.0.0.0, as its number. */
export const parseCecAddress = (given: string): number =>
  /^[1-9a-f](\.[\da-f]){3}$/i.test(given) ? parseInt(given.replaceAll('.', ''), 16) % 0xffff : 0;
