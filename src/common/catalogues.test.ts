import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { catalogueFor, ENGLISH, readShipped, SHIPPED_LANGUAGES } from './catalogues.ts';
import { formsOf, mirrorKey, PLACEHOLDER, translator, type Text } from './texts.ts';

const valuesIn = (text: Text) => [...new Set(formsOf(text).join().match(PLACEHOLDER))].sort();

test('each shipped language has a file, and each file a language', () => {
  const files = readdirSync(new URL('languages', import.meta.url));
  expect(files.sort()).toEqual(SHIPPED_LANGUAGES.map((tag) => `${tag}.json`).sort());
});

test.each(SHIPPED_LANGUAGES)('%s has every text, with its values and its plurals', (language) => {
  const texts = readShipped(language);
  expect(Object.keys(texts)).toEqual(Object.keys(ENGLISH.texts));
  const { pluralCategories } = new Intl.PluralRules(language).resolvedOptions();
  for (const [key, text] of Object.entries(texts)) {
    expect(valuesIn(text), key).toEqual(valuesIn(ENGLISH.texts[key]));
    expect(formsOf(text), key).not.toContain('');
    if (typeof text !== 'string')
      expect(Object.keys(text).sort(), key).toEqual(pluralCategories.toSorted());
    // A few short words are the same in several languages, but no sentence is.
    if (language !== 'en' && formsOf(text)[0].split(' ').length > 2)
      expect(text, key).not.toEqual(ENGLISH.texts[key]);
  }
});

const OWN = {
  en: { ok: 'Fine' },
  'de-CH': { close: 'Schliessen' },
  'zh-Hant': { close: '關閉' },
  he: { close: 'סגירה' },
};

test.each([
  ['', 'en ltr Close Fine'],
  ['en-GB', 'en ltr Close Fine'],
  ['sw', 'en ltr Close Fine'],
  ['fa', 'en ltr Close Fine'],
  ['de-AT-u-hc-h12', 'de ltr Schließen OK'],
  ['de-CH', 'de-CH ltr Schliessen OK'],
  ['zh-CN', 'zh ltr 关闭 确定'],
  ['zh-TW', 'zh-Hant ltr 關閉 确定'],
  ['ar-EG', 'ar rtl إغلاق موافق'],
  ['he-IL', 'he rtl סגירה Fine'],
])('the tag "%s" gets the nearest texts', (tag, wanted) => {
  const { language, direction, texts } = catalogueFor(tag, OWN);
  expect([language, direction, texts.close, texts.ok].join(' ')).toBe(wanted);
});

test('a count chooses its form by the rules of the language', () => {
  const t = translator(catalogueFor('pl'));
  const words = [1, 2, 5, 22].map((count) => t('picker_selected', { count }).slice(8));
  expect(words).toEqual(['1 pozycję', '2 pozycje', '5 pozycji', '22 pozycje']);
  const partial = catalogueFor('pl', { pl: { picker_selected: { other: '{count}×' } } });
  expect(translator(partial)('picker_selected', { count: 1 })).toBe('1×');
});

test('a value stays as it is, and keeps its direction to itself', () => {
  const host = '$& {host}';
  expect(translator(ENGLISH)('dialog_says', { host })).toBe('$& {host} says');
  expect(translator(catalogueFor('ar'))('dialog_says', { host })).toContain(`\u2068${host}\u2069`);
});

test('only left and right are mirrored', () => {
  const keys = ['ArrowLeft', 'ArrowRight', 'ArrowUp'];
  expect(keys.map((key) => mirrorKey(key, 'ltr'))).toEqual(keys);
  expect(keys.map((key) => mirrorKey(key, 'rtl'))).toEqual(['ArrowRight', 'ArrowLeft', 'ArrowUp']);
});
