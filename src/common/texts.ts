// The texts that a viewer sees, and how values are put into them.
import type english from './languages/en.json';

export type TextKey = keyof typeof english;

/** A text that has `{count}` may have a form for each of its language's plural categories. */
export type Text = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { other: string });

export interface Catalogue<Key extends TextKey = TextKey> {
  /** The tag of the language that the texts are in. */
  language: string;
  direction: 'ltr' | 'rtl';
  texts: Record<Key, Text>;
}

export type Translate<Key extends TextKey = TextKey> = (
  key: Key,
  values?: Readonly<Record<string, string | number>>,
) => string;

export const PLACEHOLDER = /\{(\w+)\}/g;

export const formsOf = (text: Text): string[] =>
  typeof text === 'string' ? [text] : Object.values(text);

export function translator<Key extends TextKey>(catalogue: Catalogue<Key>): Translate<Key> {
  const { language, direction, texts } = catalogue;
  // A Latin name would otherwise draw the words and marks beside it into its own direction.
  const isolate = (value: string | number): string =>
    direction === 'rtl' && typeof value === 'string' ? `\u2068${value}\u2069` : String(value);
  return (key, values = {}) => {
    const text: Text = texts[key];
    const form =
      typeof text === 'string'
        ? text
        : (text[new Intl.PluralRules(language).select(Number(values.count))] ?? text.other);
    return form.replace(PLACEHOLDER, (whole, name: string) =>
      values[name] === undefined ? whole : isolate(values[name]),
    );
  };
}

/** The key that does on a mirrored layout what this one does on an ordinary one. */
export function mirrorKey(key: string, direction: Catalogue['direction']): string {
  if (direction === 'ltr') return key;
  if (key === 'ArrowLeft') return 'ArrowRight';
  return key === 'ArrowRight' ? 'ArrowLeft' : key;
}
