import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { catalogueFor } from '../../../common/catalogues.ts';
import { prepareEnvironment } from './environment.ts';
import { readOwnTexts } from './own-texts.ts';
import { parseLanguage, parseTimeZone } from './tags.ts';
import { MAX_LOGO_BYTES, readTheme } from './theme.ts';

const SEED = { seed: 23 };

test.each([
  ['DE', 'de'],
  [' pt_br.UTF-8 ', 'pt-BR'],
  ['zh-hant-tw', 'zh-Hant-TW'],
  ['iw', 'he'],
  ['fil', 'fil'],
  ['ar-u-nu-latn', 'ar-u-nu-latn'],
])('the language "%s" is %s', (typed, tag) => {
  expect(parseLanguage(typed)).toBe(tag);
});

test.each(['c', 'C.UTF-8', 'POSIX', 'german', 'und', ' ', 'de,en', 'de\r\nX: y', 'de-'])(
  '%j is no language',
  (typed) => {
    expect(() => parseLanguage(typed)).toThrow(/is no language tag/);
  },
);

test('a tag that is taken is fit for a header, reads the same again, and has texts', () => {
  const part = fc.stringMatching(/^[a-zA-Z0-9]{1,5}$/);
  const tags = fc.array(part, { maxLength: 4 }).map((parts) => ['de', ...parts].join('-'));
  fc.assert(
    fc.property(fc.oneof(tags, part, fc.string()), (typed) => {
      let tag;
      try {
        tag = parseLanguage(typed);
      } catch (error) {
        expect(error.message).toMatch(/no language tag/);
        return;
      }
      expect(tag).toMatch(/^[\w-]*$/);
      expect(parseLanguage(tag)).toBe(tag);
      expect(catalogueFor(tag).texts.ok).toBeTruthy();
    }),
    SEED,
  );
});

test('a time zone has a name, in any case', () => {
  const zones = ['europe/paris', ' utc', 'Asia/Kolkata', ''];
  expect(zones.map(parseTimeZone)).toEqual(['Europe/Paris', 'UTC', 'Asia/Kolkata', '']);
  for (const typed of ['Paris', '+01:00', '../etc/passwd', ':UTC', ' ', 'UTC\0'])
    expect(() => parseTimeZone(typed), typed).toThrow(/is no time zone/);
  for (const parse of [parseTimeZone, parseLanguage])
    expect(() => parse('a'.repeat(65))).toThrow(/more than 64 characters/);
});

test.each([
  [{}, '', undefined],
  [{ LANG: 'de_DE.UTF-8' }, '', undefined],
  [{ LANG: 'C.UTF-8' }, '', 'C'],
  [{ LC_ALL: 'POSIX', LANG: 'de_DE' }, '', 'C'],
  [{ LANGUAGE: 'fr:C.UTF-8:it' }, '', 'fr:it'],
  [{ LANG: 'C.UTF-8' }, 'zh-Hant-TW', 'zh_TW'],
  [{ LANG: 'en_GB.UTF-8' }, 'en', undefined],
])('with %j and the language "%s", LANGUAGE is %s', (env, tag, wanted) => {
  prepareEnvironment(env, tag);
  expect(env.LANGUAGE).toBe(wanted);
});

test("an operator's texts are kept by their canonical tags", () => {
  const texts = { retry: '<b>', picker_selected: { one: 'Um', other: '{count}' } };
  expect(readOwnTexts({ pt_br: texts })).toEqual({ 'pt-BR': texts });
});

test.each([
  [{ retry: 'Again' }, /"retry" must be under a language/],
  [{ german: {} }, /"german" is no language tag/],
  [{ de: { rety: '' } }, /"de.rety" is no text of Mullion's. Did you mean retry/],
  [{ de: { constructor: '' } }, /is no text/],
  [{ de: { retry: 1 } }, /"de.retry" must be a text/],
  [{ de: { retry: { other: '' } } }, /must be a text/],
  [{ de: { retry: 'x'.repeat(501) } }, /has 501 characters, and may have 500/],
  [{ de: { dialog_says: '{site}' } }, /has \{site\}, and may have \{host\}/],
  [{ de: { picker_selected: { one: '' } } }, /must have the form other/],
  [{ de: { picker_selected: { other: '', some: '' } } }, /may have zero, one/],
  [
    Object.fromEntries(Array.from({ length: 65 }, (_, at) => [`de-${100 + at}`, {}])),
    /may have 64/,
  ],
])('wrong texts are refused, with their name %#', (given, message) => {
  expect(() => readOwnTexts(given)).toThrow(message);
});

test.each([
  [{ backgrund: '#fff' }, /Did you mean background/],
  [{ text: 'red' }, /text: "red" is no colour/],
  [{ text: '#fff;x:y' }, /is no colour/],
  [{ text: 1 }, /must be a text/],
  [{ font: 'A", url(x)' }, /not one family's name/],
  [{ logo: '/nowhere.png' }, /logo: there is no file/],
])('a wrong theme is refused, with its key %#', (given, message) => {
  expect(() => readTheme(given)).toThrow(message);
});

test('a logo is known by its bytes, and has a limit', () => {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-unit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const read = (text: string) => {
    writeFileSync(join(folder, 'logo'), text, 'latin1');
    return readTheme({ logo: join(folder, 'logo') }).logo!.split(';')[0];
  };
  const starts = ['\x89PNG', '\xff\xd8\xff', 'RIFF\n...WEBP', '<?xml?>\n<svg>'];
  expect(starts.map(read).join(' ').replaceAll('data:image/', '')).toBe('png jpeg webp svg+xml');
  expect(() => read('<html><svg>')).toThrow(/is no PNG, JPEG, WebP or SVG/);
  expect(() => read('x'.repeat(MAX_LOGO_BYTES + 1))).toThrow(/may have 262144/);
});
