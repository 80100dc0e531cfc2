// Checks the operator's `ui.theme`, and finds the colours that go with those that it gives.
import { readFileSync, statSync } from 'node:fs';
import { closeName } from '../../../common/suggestions.ts';
import { messageOf, quote } from '../../../common/text.ts';
import type { Theme } from '../../../common/theme.ts';
import { blackOrWhiteOn, mix, parseColour, readableOn } from './colours.ts';

export const THEME_KEYS = ['background', 'text', 'button', 'focus', 'accent', 'font', 'logo'];
export const MAX_LOGO_BYTES = 256 * 1024;

/** The logo is a data URL, so that a restart and reloadConfig go by the file's bytes. */
export type OwnTheme = Partial<
  Record<'background' | 'text' | 'button' | 'focus' | 'accent' | 'font' | 'logo', string>
>;

/** Those of renderer/theme.css. */
const USUAL = {
  surface: '#121722',
  focus: '#ffc233',
  accent: '#2f62d9',
  good: '#6fdc9a',
  warning: '#ff9f8a',
};

/** By how a file starts, read as Latin-1. An SVG picture runs no script and loads nothing in an <img>. */
const PICTURES: [type: string, start: RegExp][] = [
  ['png', /^\x89PNG/],
  ['jpeg', /^\xff\xd8\xff/],
  ['webp', /^RIFF.{4}WEBP/s],
  ['svg+xml', /^(\xef\xbb\xbf)?\s*(<[?!].*)?<svg[\s>]/s],
];

function readLogo(file: string): string {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found?.isFile()) throw new Error(`there is no file ${file}.`);
  if (found.size > MAX_LOGO_BYTES)
    throw new Error(`${file} has ${found.size} bytes, and may have ${MAX_LOGO_BYTES}.`);
  const bytes = readFileSync(file);
  const [type] = PICTURES.find(([, start]) => start.test(bytes.toString('latin1'))) ?? [];
  if (!type) throw new Error(`${file} is no PNG, JPEG, WebP or SVG picture.`);
  return `data:image/${type};base64,${bytes.toString('base64')}`;
}

function readValue(key: string, value: unknown): string {
  if (typeof value !== 'string') throw new Error('it must be a text in quotes.');
  if (key === 'logo') return readLogo(value);
  if (key === 'font') {
    if (/^[\p{L}\p{N}][\p{L}\p{N} .+_-]{0,63}$/u.test(value.trim())) return value.trim();
    throw new Error(`${quote(value)} is not one family's name of at most 64 characters.`);
  }
  const colour = parseColour(value.trim());
  if (colour) return colour;
  throw new Error(`${quote(value)} is no colour. Write one like "#1a2b3c".`);
}

export function readTheme(given: Record<string, unknown>): OwnTheme {
  const entries = Object.entries(given).map(([key, value]) => {
    if (!THEME_KEYS.includes(key)) {
      const meant = closeName(key, THEME_KEYS);
      const advice = meant ? `Did you mean ${meant}?` : `There are: ${THEME_KEYS.join(', ')}.`;
      throw new Error(`there is no key ${quote(key)}. ${advice}`);
    }
    try {
      return [key, readValue(key, value)] as const;
    } catch (error) {
      throw new Error(`${key}: ${messageOf(error)}`, { cause: error });
    }
  });
  return Object.fromEntries(entries);
}

function coloursOf(own: OwnTheme): Theme['properties'] {
  const { background: surface = USUAL.surface, accent = USUAL.accent } = own;
  const { text = blackOrWhiteOn(surface), focus = readableOn(surface, USUAL.focus) } = own;
  const raised = own.button ?? mix(surface, text, 0.14);
  const sunken = mix(surface, raised, 0.4);
  return {
    ...{ surface, text, raised, sunken, focus, accent },
    quiet: readableOn(sunken, mix(text, surface, 0.3)),
    good: readableOn(sunken, USUAL.good),
    warning: readableOn(sunken, USUAL.warning),
    suggestion: mix(surface, accent, 0.35),
    progress: accent,
    'on-focus': blackOrWhiteOn(focus),
    'on-accent': blackOrWhiteOn(accent),
    'on-status': blackOrWhiteOn(readableOn(sunken, USUAL.warning)),
  };
}

export function themeOf({ font, logo, ...colours }: OwnTheme): Theme {
  return {
    properties: {
      ...(Object.keys(colours).length > 0 && coloursOf(colours)),
      ...(font !== undefined && { font: `"${font}", sans-serif` }),
    },
    logo,
  };
}
