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

const ALIASES = { qwerty: 'english', azerty: 'french', qwertz: 'german' };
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

export function chooseLayouts({ keyboard, ui }: Pick<Config, 'keyboard' | 'ui'>): Layout[] {
  const known = new Map([...BUILT_IN_LAYOUTS, ...Object.entries(keyboard.custom_layouts)]);
  const latin = ui.language === 'fr' ? ['azerty', 'qwerty'] : ['qwerty', 'azerty'];
  const names = keyboard.layouts.length > 0 ? keyboard.layouts : [...latin, 'qwertz', 'russian'];
  return names.map((name) => {
    const layout = known.get(name);
    if (layout) return build(name, layout);
    const meant = closeName(name, known.keys());
    const advice = meant ? `Did you mean ${meant}?` : `There are: ${[...known.keys()].join(', ')}.`;
    throw new StartError(`keyboard.layouts: there is no layout ${quote(name)}. ${advice}`);
  });
}
