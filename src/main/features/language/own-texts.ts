// Checks the operator's `ui.texts`.
import { ENGLISH, type OwnTexts } from '../../../common/catalogues.ts';
import { closeName } from '../../../common/suggestions.ts';
import { messageOf, quote } from '../../../common/text.ts';
import { formsOf, PLACEHOLDER, type Text, type TextKey } from '../../../common/texts.ts';
import { parseLanguage } from './tags.ts';

export const MAX_LANGUAGES = 64;
export const MAX_TEXT_LENGTH = 500;
const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other'];

type Table = Record<string, unknown>;

const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

export const placeholdersOf = (text: Text): string[] => [
  ...new Set(formsOf(text).flatMap((form) => form.match(PLACEHOLDER) ?? [])),
];

function checkForm(form: unknown, allowed: string[]): void {
  if (typeof form !== 'string') throw new Error('must be a text in quotes.');
  if (form.length > MAX_TEXT_LENGTH)
    throw new Error(`has ${form.length} characters, and may have ${MAX_TEXT_LENGTH}.`);
  const unknown = placeholdersOf(form).find((name) => !allowed.includes(name));
  if (unknown) throw new Error(`has ${unknown}, and may have ${allowed.join(', ') || 'no value'}.`);
}

function checkText(key: string, text: unknown): void {
  if (!Object.hasOwn(ENGLISH.texts, key)) {
    const meant = closeName(key, Object.keys(ENGLISH.texts));
    throw new Error(`is no text of Mullion's.${meant ? ` Did you mean ${meant}?` : ''}`);
  }
  const allowed = placeholdersOf(ENGLISH.texts[key as TextKey]);
  if (!isTable(text) || !allowed.includes('{count}')) {
    checkForm(text, allowed);
    return;
  }
  if (!('other' in text) || Object.keys(text).some((form) => !CATEGORIES.includes(form)))
    throw new Error('must have the form other, and may have zero, one, two, few and many.');
  for (const form of Object.values(text)) checkForm(form, allowed);
}

/** Gives the texts by canonical tags, or throws an error that names the wrong one. */
export function readOwnTexts(given: Table): OwnTexts {
  const entries = Object.entries(given);
  if (entries.length > MAX_LANGUAGES)
    throw new Error(`it has ${entries.length} languages, and may have ${MAX_LANGUAGES}.`);
  const own: OwnTexts = {};
  for (const [name, texts] of entries) {
    if (!isTable(texts) || name === '')
      throw new Error(`${quote(name)} must be under a language, as in [ui.texts.en].`);
    const tag = new Intl.Locale(parseLanguage(name)).baseName;
    for (const [key, text] of Object.entries(texts)) {
      try {
        checkText(key, text);
      } catch (error) {
        throw new Error(`${quote(`${name}.${key}`)} ${messageOf(error)}`, { cause: error });
      }
    }
    own[tag] = { ...own[tag], ...texts };
  }
  return own;
}
