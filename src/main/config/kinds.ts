// The kinds of value that settings have.
import { isAbsolute } from 'node:path';
import * as z from 'zod';
import type { Size } from '../../common/geometry.ts';
import { readPath, type PathOptions } from '../../common/paths.ts';
import { FORMATS } from '../../common/video-formats.ts';
import { isKeyName } from '../input/key-arguments.ts';
import { isUrl } from '../widgets/url.ts';
import { readUrl } from './local-urls.ts';

export interface Setting<Value> {
  /** Made only for a value that is given, since making them all would slow every start. */
  type: () => z.ZodType<Value>;
  /** Completes "it must be …". */
  expects: string;
  /** Makes what was meant of a text, or of each in a list, before it is checked. */
  read?: (name: string, typed: string, options: PathOptions) => string;
  default: Value;
  doc: string;
}

type Kind<Value> = Pick<Setting<Value>, 'type' | 'expects' | 'read'>;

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

/** Undefined unless it is like 1280x720, within what --size takes. */
export function parseSize(given: string): Size | undefined {
  const [width = 0, height = 0] = /^(\d+)x(\d+)$/.exec(given)?.slice(1).map(Number) ?? [];
  const isValid = [width, height].every((length) => length >= 128 && length <= 8192);
  return isValid ? { width, height } : undefined;
}

const programRule = () =>
  z.strictObject({
    app_id: z.string(),
    ...z
      .object({
        x: z.int().min(0),
        y: z.int().min(0),
        width: z.int().min(1),
        height: z.int().min(1),
        opacity: z.int().min(0).max(255),
        layer: z.int().min(-1000).max(1000),
        workspace: z.int().min(0).max(1000),
        visible: z.boolean(),
        focusable: z.boolean(),
        focus: z.boolean(),
      })
      .partial().shape,
  });
export const programRules: Kind<z.infer<ReturnType<typeof programRule>>[]> = {
  type: () => z.array(programRule()),
  expects:
    'a list of tables, each with app_id, and with any of the numbers x, y, width, height, ' +
    'opacity, layer and workspace and the truths visible, focusable and focus',
};

const textsOfCards = () =>
  z
    .strictObject({
      press_ok: z.string(),
      loading: z.string(),
      unsupported: z.string(),
      failed: z.string(),
    })
    .partial();
export const cardTexts: Kind<z.infer<ReturnType<typeof textsOfCards>>> = {
  type: () => textsOfCards(),
  expects: 'a table with any of the texts press_ok, loading, unsupported and failed',
};
export const videoType = text(
  `a MIME type or one of ${Object.keys(FORMATS).join(', ')}`,
  (type) => Object.hasOwn(FORMATS, type) || /^[\w.+-]+\/[\w.+-]+$/.test(type),
);

export function setting<Value>(
  kind: Kind<Value>,
  fallback: NoInfer<Value>,
  doc: string,
): Setting<Value> {
  return { ...kind, default: fallback, doc };
}

const keyRows = () =>
  z
    .array(
      z
        .string()
        .regex(/^[^\p{Cc}]*[^\p{Cc}\s][^\p{Cc}]*$/u)
        .max(100),
    )
    .min(1)
    .max(4);
const customLayout = () =>
  z.strictObject({
    label: z.string().min(1).max(12).optional(),
    rows: keyRows(),
    shifted: keyRows().optional(),
    accents: keyRows().optional(),
  });
export type CustomLayout = z.infer<ReturnType<typeof customLayout>>;
export const customLayouts: Kind<Record<string, CustomLayout>> = {
  type: () => z.record(z.string(), customLayout()),
  expects:
    'a table of layouts, each with 1 to 4 rows of keys that have spaces between them, and with ' +
    'any of label, shifted and accents',
};

/** Linux's KEY_MAX. */
const LAST_EVDEV_CODE = 767;
export const keysByCode: Kind<Record<string, string>> = {
  type: () =>
    z.record(
      z
        .string()
        .refine((code) => /^(\d+|0x[\da-f]+)$/i.test(code) && Number(code) <= LAST_EVDEV_CODE),
      z.string().refine((name) => name === '' || isKeyName(name)),
    ),
  expects: `a table from evdev codes up to ${LAST_EVDEV_CODE} to key names as sendKeyEvent takes them`,
};
