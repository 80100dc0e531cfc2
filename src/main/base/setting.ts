// The kinds of value that settings have.
import { isAbsolute } from 'node:path';
import * as z from 'zod';
import type { Size } from '../../common/geometry.ts';
import { readPath, type PathOptions } from '../../common/paths.ts';
import { isLocalUrl, readUrl } from './local-urls.ts';
import { isUrl } from './url.ts';

export interface Setting<Value> {
  /** Builds the schema. It is called only for a value that is given, to keep start-up fast. */
  type: () => z.ZodType<Value>;
  /** Completes "it must be …". */
  expects: string;
  /** Normalizes a string, or each string of a list or a table with its key, before it is checked. */
  read?: (name: string, typed: string, options: PathOptions, key?: string) => string;
  /**
   * Whether the value names something on the box, such as a file, a device, a socket or a command,
   * which no text from a fleet may do. A function judges each string that `read` would get. It is
   * true by default for a kind that has `read`.
   */
  isLocal?: true | ((typed: string, key?: string) => boolean);
  /** Makes plain JSON of the checked value, or throws an error that says what is wrong with it. */
  convert?: (checked: never) => Value;
  tables?: Tables;
  /** For a key of a table that has no default. */
  isRequired?: boolean;
  /** Whether reloadConfig applies a change. */
  isLive?: boolean;
  default: Value;
  doc: string;
}

export type Section = Record<string, Setting<unknown>>;

/** A value that is several tables with the same keys: by name, or else in a list. */
export interface Tables {
  keys: Section;
  max: number;
  /** `placeholder` stands for a name in the reference. */
  name?: Kind<string> & { placeholder: string };
  /** Throws an error that says why a table's keys do not go together. */
  check?: (table: never) => void;
}

/** A setting in place of a section is all of that section, as `[apps.NAME]` is. */
export type Sections = Record<string, Section | Setting<unknown>>;

export const isSetting = (declared: Sections[string]): declared is Setting<unknown> =>
  typeof declared.type === 'function';

export type ValuesOf<Declared> = {
  [Key in keyof Declared]: Declared[Key] extends Setting<infer Value>
    ? Value
    : ValuesOf<Declared[Key]>;
};

/** The longest delay that a timer takes. */
export const MAX_TIMER_MS = 2 ** 31 - 1;
export const DAY_MS = 86_400_000;

export type Kind<Value> = Pick<
  Setting<Value>,
  'type' | 'expects' | 'read' | 'isLocal' | 'convert' | 'tables'
>;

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
  isLocal: item.isLocal,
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
  isLocal: (typed) => isLocalUrl(typed),
};

/** Only the box's file and flags may give a value of this kind. */
export const local = <Value>(kind: Kind<Value>): Kind<Value> => ({ ...kind, isLocal: true });

export const converted = <Given, Value>(
  kind: Kind<Given>,
  convert: (checked: Given) => Value,
): Kind<Value> => ({ ...(kind as Kind<never>), convert });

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

/** reloadConfig applies a change to this setting. Read it at each use, or in the `onReload` hook. */
export const live = <Value>(one: Setting<Value>): Setting<Value> => ({ ...one, isLive: true });
