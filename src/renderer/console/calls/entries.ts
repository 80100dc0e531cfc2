// Turns what is typed into a call's form into its request.
import type { FieldSpec } from '../../../common/call-spec.ts';
import { quote } from '../../../common/text.ts';
import type { Arguments, Value } from '../snippets/arguments.ts';

/** The typed text, by field. A list of messages has entries of its own for each message. */
export interface Entries {
  [name: string]: string | Entries[] | undefined;
}

export const itemsOf = (entry: Entries[string]): Entries[] => (Array.isArray(entry) ? entry : [{}]);

export const isText = ({ type }: FieldSpec): boolean => type === 'string' || type === 'bytes';

function readNumber({ type, wireName }: FieldSpec, text: string): number {
  const number = type === 'double' && /^inf(inity)?$/i.test(text) ? Infinity : Number(text);
  if (type === 'double' ? number > -Infinity : Number.isSafeInteger(number)) return number;
  const kind = type === 'double' ? 'a number' : 'a whole number';
  throw new Error(`${wireName} must be ${kind}, not ${quote(text)}.`);
}

function readEntry(field: FieldSpec, entry: Entries[string]): Value | undefined {
  const { fields, optional } = field;
  if (fields) return itemsOf(entry).map((item) => readEntries(fields, item));
  const text = typeof entry === 'string' ? entry : '';
  if (isText(field) && !field.repeated) return optional && text === '' ? undefined : text;
  if (text.trim() === '') {
    if (optional) return undefined;
    throw new Error(`${field.wireName} is missing.`);
  }
  if (field.repeated) return text.split(/[\s,]+/).filter(Boolean);
  return field.type === 'bool' ? text === 'true' : readNumber(field, text.trim());
}

/** Throws an error that says what is wrong with the entries. */
export function readEntries(fields: readonly FieldSpec[], entries: Entries): Arguments {
  const pairs = fields.map((field) => [field.name, readEntry(field, entries[field.name])] as const);
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}
