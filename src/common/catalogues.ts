// Finds the catalogue for a language tag. Only that one's file is read.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import english from './languages/en.json' with { type: 'json' };
import type { Catalogue, Text, TextKey } from './texts.ts';

export const SHIPPED_LANGUAGES = 'en fr de es it pt nl pl ru ar zh ja'.split(' ');

/** The operator's texts, by language tag. */
export type OwnTexts = Record<string, Partial<Record<TextKey, Text>>>;

export const ENGLISH: Catalogue = { language: 'en', direction: 'ltr', texts: english };

const RIGHT_TO_LEFT_SCRIPTS = ['Adlm', 'Arab', 'Hebr', 'Nkoo', 'Rohg', 'Syrc', 'Thaa'];

export const readShipped = (language: string): Catalogue['texts'] =>
  JSON.parse(
    readFileSync(join(__dirname, 'languages', `${language}.json`), 'utf8'),
  ) as Catalogue['texts'];

/** The tags that serve one, the widest first. For zh-TW they are zh, zh-Hant, zh-TW and zh-Hant-TW. */
function tagsServing(tag: string): string[] {
  const { language, region, baseName } = new Intl.Locale(tag);
  const { script } = new Intl.Locale(tag).maximize();
  const tags = [[], [script], [region], [script, region]].map((parts) =>
    [language, ...parts].filter(Boolean).join('-'),
  );
  return [...new Set([...tags, baseName])];
}

/** A text that the language lacks is English. So is all of a language that nobody has texts for. */
export function catalogueFor(tag: string, own: OwnTexts = {}): Catalogue {
  const base = { ...ENGLISH, texts: { ...english, ...own.en } };
  if (tag === '') return base;
  const tags = tagsServing(tag);
  const shipped = tags.find((one) => SHIPPED_LANGUAGES.includes(one));
  const language = tags.findLast((one) => one === shipped || Object.hasOwn(own, one));
  if (language === undefined) return base;
  const texts: Catalogue['texts'] = { ...base.texts };
  if (shipped && shipped !== 'en') Object.assign(texts, readShipped(shipped));
  for (const one of tags) Object.assign(texts, own[one]);
  const { script = '' } = new Intl.Locale(language).maximize();
  return { language, direction: RIGHT_TO_LEFT_SCRIPTS.includes(script) ? 'rtl' : 'ltr', texts };
}
