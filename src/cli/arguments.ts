// Turns the words of a command line into a call's request.
import type { CallSpec, FieldSpec } from '../common/call-spec.ts';
import { EVENTS } from '../common/events.ts';
import { Key } from '../common/key-codes.ts';
import { quote } from '../common/text.ts';
import { looksLikeMessage, splitMessages } from './messages.ts';
import { UsageError } from './usage-error.ts';

const BOOLEANS = new Map([
  ...['true', '1', 'on', 'yes'].map((word) => [word, true] as const),
  ...['false', '0', 'off', 'no'].map((word) => [word, false] as const),
]);

export const KEY_NAMES: ReadonlyMap<string, number> = new Map(
  Object.entries(Key).map(([name, code]) => [name.toLowerCase().replace('_', '-'), code]),
);

export const flagOf = (field: FieldSpec): string => `--${field.wireName.replaceAll('_', '-')}`;

const isInteger = (word: string): boolean => /^([+-]?\d+|0x[\da-f]+)$/i.test(word);

function parseKey(word: string): number {
  const named = KEY_NAMES.get(word.toLowerCase().replace('_', '-'));
  if (named !== undefined) return named;
  if (word.length === 1) return word.charCodeAt(0);
  throw new UsageError(
    `key must be a number, one character or one of ${[...KEY_NAMES.keys()].join(', ')}; ` +
      `not ${quote(word)}.`,
  );
}

/** `WIDGET_EV_LOAD_FAILED` is `load-failed`, and `EV_WIDGET` is `widget`. */
export const shortName = (name: string): string =>
  name
    .replace(/^\w*?EV_/i, '')
    .toLowerCase()
    .replaceAll('_', '-');

function numberByName(
  field: FieldSpec,
  word: string,
  earlier: Record<string, unknown>,
): number | undefined {
  const isNamed = (name: string): boolean => shortName(name) === shortName(word);
  if (field.name === 'category')
    return EVENTS.find(({ categoryName }) => isNamed(categoryName))?.category;
  if (field.name !== 'eventId') return;
  return EVENTS.find(({ name, category }) => category === earlier.category && isNamed(name))
    ?.eventId;
}

function parseValue(field: FieldSpec, word: string, earlier: Record<string, unknown>): unknown {
  if (field.type === 'int64') {
    if (isInteger(word)) return Number(word);
    if (field.name === 'key') return parseKey(word);
    const number = numberByName(field, word, earlier);
    if (number !== undefined) return number;
    throw new UsageError(`${field.wireName} must be a whole number, not ${quote(word)}.`);
  }
  if (field.type === 'double') {
    const number = /^inf(inity)?$/i.test(word) ? Infinity : Number(word);
    if (word.trim() !== '' && !Number.isNaN(number)) return number;
    throw new UsageError(`${field.wireName} must be a number such as 12.5, not ${quote(word)}.`);
  }
  if (field.type === 'bool') {
    const value = BOOLEANS.get(word.toLowerCase());
    if (value !== undefined) return value;
    throw new UsageError(`${field.wireName} must be true or false, not ${quote(word)}.`);
  }
  return word;
}

/** Takes the words that are such messages. */
function takeMessages(list: FieldSpec, words: string[], named?: string): object[] {
  const end = words.findIndex((word) => !looksLikeMessage(word));
  const texts = named === undefined ? words.splice(0, end < 0 ? words.length : end) : [named];
  if (texts.length === 0)
    throw new UsageError(`${list.wireName} must be like id=1,x=0 id=2,visible=false, or JSON.`);
  return texts
    .flatMap((text) => splitMessages(text, list))
    .map((given) =>
      Object.fromEntries(given.map(([field, word]) => [field.name, parseValue(field, word, {})])),
    );
}

/** The positional words fill, in order, the parameters that were not given by name. */
export function parseRequest(
  spec: CallSpec,
  positional: readonly string[],
  named: Readonly<Record<string, string | undefined>>,
): Record<string, unknown> {
  const words = [...positional];
  const request: Record<string, unknown> = {};
  for (const field of spec.parameters) {
    if (field.fields) {
      request[field.name] = takeMessages(field, words, named[field.name]);
      continue;
    }
    const word =
      named[field.name] ??
      (field.repeated && words.length ? words.splice(0).join() : words.shift());
    if (word !== undefined) {
      request[field.name] = field.repeated
        ? word.split(',').map((item) => parseValue(field, item, request))
        : parseValue(field, word, request);
    } else if (!field.optional) {
      throw new UsageError(`${spec.name} needs ${field.wireName}.`);
    }
  }
  if (words[0] !== undefined) {
    throw new UsageError(`${spec.name} has no place for the argument ${quote(words[0])}.`);
  }
  return request;
}
