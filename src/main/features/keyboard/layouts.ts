// The alphabets that the keyboard offers.
import { closeName } from '../../../common/suggestions.ts';
import { quote } from '../../../common/text.ts';
import { layouts as FROM_LIBRARY } from '../../../generated/layouts.ts';
import { StartError } from '../../base/start-error.ts';
import type { Config, CustomLayout } from './settings.ts';

/** `plain`, `shifted` and `accents` are each rows of keys. */
export interface Layout {
  label: string;
  plain: string[][];
  shifted: string[][];
  accents: string[][];
}

const LATIN_ACCENTS = ['é è ê ë à â ä á ã å', 'ç ñ î ï í ì ô ö ó ò', 'ù û ü ú ÿ œ æ ø õ ß'];
const GREEK_ACCENTS = ['ά έ ή ί ό ύ ώ', 'ϊ ϋ ΐ ΰ « » ·', 'é è à ç ñ ö ü'];
const POLISH_ACCENTS = ['ą ć ę ł ń ó ś ź ż', 'é è à ç ñ ö ü ä ß'];

const ALIASES: Record<string, string> = { qwerty: 'english', azerty: 'french', qwertz: 'german' };
/** Any other language starts with qwerty. */
const BY_LANGUAGE: Record<string, string> = {
  ...{ ar: 'arabic', as: 'assamese', be: 'belarusian', bn: 'bengali', cs: 'czech', de: 'qwertz' },
  ...{ el: 'greek', es: 'spanish', fa: 'farsi', fr: 'azerty', he: 'hebrew', hi: 'hindi' },
  ...{ hu: 'hungarian', hy: 'armenianEastern', it: 'italian', ka: 'georgian', kn: 'kannada' },
  ...{ mk: 'macedonian', ml: 'malayalam', my: 'burmese', nb: 'norwegian', nn: 'norwegian' },
  ...{ no: 'norwegian', or: 'odia', pa: 'punjabi', pl: 'polish', pt: 'brazilian', ru: 'russian' },
  ...{ sd: 'sindhi', sv: 'swedish', te: 'telugu', th: 'thai', tr: 'turkish', ug: 'uyghur' },
  ...{ uk: 'ukrainian', ur: 'urdu', 'fr-CA': 'qwerty', 'fr-CH': 'qwertz', 'nl-BE': 'azerty' },
};
const LABELS: Record<string, string> = {
  russian: 'Рус',
  ukrainian: 'Укр',
  greek: 'Ελλ',
  arabic: 'عربي',
  hebrew: 'עברית',
};

export const BUILT_IN_LAYOUTS: ReadonlyMap<string, CustomLayout> = new Map(
  [
    ...Object.entries(ALIASES),
    ...Object.keys(FROM_LIBRARY).map((name) => [name, name] as const),
  ].map(([name, source]) => [
    name,
    {
      rows: [],
      ...FROM_LIBRARY[source],
      label: LABELS[name] ?? (name === source ? name.slice(0, 3) : name).toUpperCase(),
      ...(name === 'greek' && { accents: GREEK_ACCENTS }),
      ...(name === 'polish' && { accents: POLISH_ACCENTS }),
    },
  ]),
);

export const splitKeys = (rows: readonly string[]): string[][] =>
  rows.map((row) => row.trim().split(/\s+/));

/** A letter whose capital is several letters stays as it is. */
export function capitalOf(text: string): string {
  const capital = text.toUpperCase();
  return capital.length === text.length ? capital : text;
}

function build(name: string, given: CustomLayout): Layout {
  const { label = name.slice(0, 6), rows, accents = LATIN_ACCENTS } = given;
  const [plain, own] = [splitKeys(rows), splitKeys(given.shifted ?? [])];
  const shifted = plain.map((keys, row) => keys.map((key, at) => own[row]?.[at] ?? capitalOf(key)));
  return { label, plain, shifted, accents: splitKeys(accents) };
}

function layoutOfLanguage(tag: string): string | undefined {
  const [language = '', region] = tag.split('-');
  return BY_LANGUAGE[`${language}-${region}`] ?? BY_LANGUAGE[language];
}

/**
 * The language's own layout comes first. An operator's list gets no layout added, and keeps its order
 * unless `overridesOrder`.
 */
export function chooseLayouts(
  { keyboard }: Pick<Config, 'keyboard'>,
  language = '',
  overridesOrder = false,
): Layout[] {
  const known = new Map([...BUILT_IN_LAYOUTS, ...Object.entries(keyboard.custom_layouts)]);
  const own = layoutOfLanguage(language) ?? 'qwerty';
  const isOwn = (name: string): number => Number((ALIASES[name] ?? name) === (ALIASES[own] ?? own));
  let names = keyboard.layouts;
  if (names.length === 0) names = [...new Set([own, 'qwerty', 'azerty', 'qwertz', 'russian'])];
  else if (overridesOrder) names = names.toSorted((a, b) => isOwn(b) - isOwn(a));
  return names.map((name) => {
    const layout = known.get(name);
    if (layout) return build(name, layout);
    const meant = closeName(name, known.keys());
    const advice = meant ? `Did you mean ${meant}?` : `There are: ${[...known.keys()].join(', ')}.`;
    throw new StartError(`keyboard.layouts: there is no layout ${quote(name)}. ${advice}`);
  });
}
