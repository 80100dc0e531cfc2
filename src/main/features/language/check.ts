import { catalogueFor, ENGLISH, SHIPPED_LANGUAGES } from '../../../common/catalogues.ts';
import { formsOf, type Catalogue } from '../../../common/texts.ts';
import { ok, warn, type Check } from '../../base/checks.ts';
import { contrastOf } from './colours.ts';
import { fontsIn, type Font } from './font-files.ts';
import type { Config } from './settings.ts';
import { themeOf } from './theme.ts';

/** What WCAG 2 asks of large text. */
const MIN_CONTRAST = 3;

const FONTS_BY_SCRIPT: [script: RegExp, font: string][] = [
  [/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u, 'Noto Sans CJK (fonts-noto-cjk'],
  [/[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Arabic}]/u, 'DejaVu (fonts-dejavu-core'],
];

/** The settings have been checked as they were read. What is left is a catalogue that is not there. */
export function verify({ ui }: Config): void {
  catalogueFor(ui.language, ui.texts);
}

export function advise({ ui }: Config): string[] {
  const advice: string[] = [];
  const { language } = catalogueFor(ui.language, ui.texts);
  if (language === 'en' && !/^(en\b|$)/.test(ui.language))
    advice.push(`ui.language: there are no texts in ${ui.language}, so Mullion's are English.`);
  for (const [tag, own] of Object.entries(ui.texts)) {
    if (SHIPPED_LANGUAGES.includes(new Intl.Locale(tag).language)) continue;
    const { texts } = catalogueFor(tag, { ...ui.texts, en: {} });
    const keys = Object.keys(texts) as (keyof typeof texts)[];
    const missing = keys.filter((key) => !(key in own) && texts[key] === ENGLISH.texts[key]);
    if (missing.length > 0)
      advice.push(`ui.texts: ${tag} has these in English: ${missing.join(', ')}.`);
  }
  const { text, focus, surface, raised } = themeOf(ui.theme).properties;
  const pairs = [
    ['text', text, 'background', surface],
    ['text', text, 'button', raised],
    ['focus', focus, 'background', surface],
  ];
  for (const [name, colour, behind, other] of pairs) {
    if (colour && other && contrastOf(colour, other) < MIN_CONTRAST)
      advice.push(`ui.theme: ${name} ${colour} is hard to see on ${behind} ${other}.`);
  }
  return advice;
}

function missingLetters({ texts }: Catalogue, fonts: readonly Font[]): string[] {
  const letters = new Set(Object.values(texts).flatMap(formsOf).join('').match(/\p{L}/gu));
  return [...letters].filter((letter) => !fonts.some(({ has }) => has(letter.codePointAt(0) ?? 0)));
}

function fontFor(letter: string): string {
  const [, font = 'Noto Sans (fonts-noto-core'] =
    FONTS_BY_SCRIPT.find(([script]) => script.test(letter)) ?? [];
  return `${font} on Debian)`;
}

function checkLanguages({ ui }: Config, fonts: readonly Font[]): Check[] {
  const name = 'ui.language';
  const inUse = [catalogueFor(ui.language, ui.texts).language, ...Object.keys(ui.texts)];
  const lacking = [...new Set([...inUse, ...SHIPPED_LANGUAGES])].flatMap((tag) => {
    const [letter] = missingLetters(catalogueFor(tag, ui.texts), fonts);
    return letter === undefined ? [] : [{ tag, letter, font: fontFor(letter) }];
  });
  const warnings = lacking
    .filter(({ tag }) => inUse.includes(tag))
    .map(({ tag, letter, font }) =>
      warn(
        name,
        `${name}: no font has the letters of ${tag}, such as ${letter}`,
        `Install ${font}.`,
      ),
    );
  if (warnings.length > 0) return warnings;
  const needs = [...new Set(lacking.map(({ font }) => font))].join(' and ');
  const tags = lacking.map(({ tag }) => tag).join(', ');
  const rest = needs ? `; setLanguage to ${tags} would need ${needs}` : '';
  return [
    ok(name, `${name}: the fonts have the letters of ${[...new Set(inUse)].join(', ')}${rest}`),
  ];
}

function checkFamily(family: string | undefined, fonts: readonly Font[]): Check[] {
  if (family === undefined) return [];
  const name = 'ui.theme';
  const isIt = (other: string): boolean => other.toLowerCase() === family.toLowerCase();
  return fonts.some(({ families }) => families.some(isIt))
    ? [ok(name, `${name}: the font ${family} is installed`)]
    : [
        warn(
          name,
          `${name}: the font ${family} is missing`,
          "Install it, or correct its family's name.",
        ),
      ];
}

/** The doctor has found the folders, and says so itself if they have no font. */
export function check(config: Config): Check[] {
  const fonts = process.env.MULLION_FONT_FOLDERS?.split('\n').flatMap(fontsIn) ?? [];
  if (fonts.length === 0) return [];
  return [...checkLanguages(config, fonts), ...checkFamily(config.ui.theme.font, fonts)];
}
