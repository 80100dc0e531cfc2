import * as z from 'zod';
import { readPath } from '../../../common/paths.ts';
import { converted, live, setting, text, type Kind } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';
import { MAX_LANGUAGES, MAX_TEXT_LENGTH, readOwnTexts } from './own-texts.ts';
import { parseLanguage, parseTimeZone } from './tags.ts';
import { readTheme, THEME_KEYS } from './theme.ts';

const table = (expects: string): Kind<Record<string, unknown>> => ({
  type: () => z.record(z.string(), z.unknown()),
  expects,
});

const texts = table(
  `a table of up to ${MAX_LANGUAGES} languages, each a table of texts of up to ${MAX_TEXT_LENGTH} characters`,
);
const theme: typeof texts = {
  ...table(`a table with any of ${THEME_KEYS.join(', ')}`),
  read: (name, typed, options, key) =>
    key === 'logo' ? readPath(`${name}.logo`, typed, options) : typed,
  isLocal: (_typed, key) => key === 'logo',
};

export const settings = {
  ui: {
    language: setting(
      converted(text('a language tag such as "de" or "pt-BR", or empty'), parseLanguage),
      '',
      "[The language](language.md) of Mullion's texts, the keyboard and pages. `setLanguage` changes it. " +
        'Empty means English texts, and pages that follow the environment.',
    ),
    time_zone: setting(
      converted(text('a time zone such as "Europe/Paris", or empty'), parseTimeZone),
      '',
      "[The time zone](language.md#the-time-zone) of pages and schedules. `setTimeZone` changes it. Empty means the system's.",
    ),
    texts: live(
      setting(
        converted(texts, readOwnTexts),
        {},
        "[Replaces any of Mullion's texts](language.md#your-own-texts), or adds a language.",
      ),
    ),
    theme: live(
      setting(
        converted(theme, readTheme),
        {},
        "[The colours, the font and the logo](language.md#the-theme) of Mullion's own pages.",
      ),
    ),
  },
};

export type Config = ConfigWith<typeof settings>;
