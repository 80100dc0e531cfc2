// The kinds of value that settings have.
import { isAbsolute } from 'node:path';
import * as z from 'zod';
import type { Size } from '../../common/geometry.ts';
import { readPath, type PathOptions } from '../../common/paths.ts';
import { readUrl } from './local-urls.ts';
import { isUrl } from './url.ts';

export interface Setting<Value> {
  /** Builds the schema. It is called only for a value that is given, to keep start-up fast. */
  type: () => z.ZodType<Value>;
  /** Completes "it must be …". */
  expects: string;
  /** Normalizes a string, or each string of a list, before it is checked. */
  read?: (name: string, typed: string, options: PathOptions) => string;
  default: Value;
  doc: string;
}

export type Sections = Record<string, Record<string, Setting<unknown>>>;

export type ValuesOf<Declared> = {
  [Section in keyof Declared]: {
    [Key in keyof Declared[Section]]: Declared[Section][Key] extends Setting<infer Value>
      ? Value
      : never;
  };
};

/** The longest delay that a timer takes. */
export const MAX_TIMER_MS = 2 ** 31 - 1;
export const DAY_MS = 86_400_000;

export type Kind<Value> = Pick<Setting<Value>, 'type' | 'expects' | 'read'>;

export const integer = (min: number, max: number): Kind<number> => ({
  type: () => z.int().min(min).max(max),
  expects: `a whole number from ${min} to ${max}`,
});
export const boolean: Kind<boolean> = { type: () => z.boolean(), expects: 'true or false' };
export const text = (
  expects: string,
  holds: (value: string) => unknown = () => true,
): Kind<string> => ({
  type: () => z.string().refine(holds),
  expects,
});
export const oneOf = <const Word extends string>(...words: [Word, ...Word[]]): Kind<Word> => ({
  type: () => z.enum(words),
  expects: words.map((word) => `"${word}"`).join(' or '),
});
export const numberAmong = (...numbers: number[]): Kind<number> => ({
  type: () => z.literal(numbers),
  expects: `one of the numbers ${numbers.join(', ')}`,
});
export const listOf = (item: Kind<string>): Kind<string[]> => ({
  type: () => z.array(item.type()),
  expects: `a list, each item ${item.expects}`,
  read: item.read,
});

export const path: Kind<string> = { ...text('a path'), read: readPath };
export const absolutePath = (
  expects = 'an absolute path',
  holds: (value: string) => unknown = () => true,
): Kind<string> => ({
  ...text(expects, (value) => isAbsolute(value) && holds(value)),
  read: (name, typed) => readPath(name, typed),
});
export const urlOrPath: Kind<string> = {
  ...text("a URL or a page's path, or empty", (url) => url === '' || isUrl(url)),
  read: readUrl,
};

/** Undefined unless the text is like 1280x720, within the range that --size takes. */
export function parseSize(given: string): Size | undefined {
  const [width = 0, height = 0] = /^(\d+)x(\d+)$/.exec(given)?.slice(1).map(Number) ?? [];
  const isValid = [width, height].every((length) => length >= 128 && length <= 8192);
  return isValid ? { width, height } : undefined;
}

export function setting<Value>(
  kind: Kind<Value>,
  fallback: NoInfer<Value>,
  doc: string,
): Setting<Value> {
  return { ...kind, default: fallback, doc };
}
