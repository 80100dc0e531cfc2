// Reads language tags and the names of time zones, for the settings and the calls alike.
import { quote } from '../../../common/text.ts';

export const MAX_NAME_LENGTH = 64;

function checkLength(typed: string): void {
  if (typed.length > MAX_NAME_LENGTH)
    throw new RangeError(`${quote(typed)} has more than ${MAX_NAME_LENGTH} characters.`);
}

/** Gives the canonical tag, also for a locale's name such as `pt_BR.UTF-8`. Empty stays empty. */
export function parseLanguage(typed: string): string {
  checkLength(typed);
  if (typed === '') return '';
  try {
    const [tag = ''] = Intl.getCanonicalLocales(
      typed
        .trim()
        .replace(/\.utf-?8$/i, '')
        .replaceAll('_', '-'),
    );
    // The grammar would also let a word such as "german" pass.
    if (/^(?!und\b)[a-z]{2,3}(-|$)/.test(tag)) return tag;
  } catch {
    // The error below says more.
  }
  throw new RangeError(`${quote(typed)} is no language tag. Write one like "de" or "pt-BR".`);
}

/** The name that Chromium knows a zone by, or without one, the zone of this process. */
export const canonicalZone = (timeZone?: string): string =>
  new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;

/** Keeps the name, which Chromium may know by an older one. Empty stays empty. */
export function parseTimeZone(typed: string): string {
  checkLength(typed);
  if (typed === '') return '';
  const name = typed.trim();
  try {
    // Some versions take an offset, which has no summer time and means the opposite in TZ.
    if (/^[a-z]/i.test(name)) {
      const known = canonicalZone(name);
      return known.toLowerCase() === name.toLowerCase() ? known : name;
    }
  } catch {
    // The error below says more.
  }
  throw new RangeError(`${quote(typed)} is no time zone. Write one like "Europe/Paris" or "UTC".`);
}
