const QUOTE_LIMIT = 60;

/** Cuts a text to that length, and marks the cut. */
export const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** Shortens and escapes untrusted text for use in a message. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text, QUOTE_LIMIT));
}

/** Names a character with its code point, since it may be invisible or look like another. */
export function nameCharacter(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (/[\u2018-\u201f]/.test(character)) return `the curly quote ${character} (${code})`;
  if (/\p{Zs}/u.test(character))
    return `a ${character === ' ' ? 'stray' : 'special'} space (${code})`;
  return /[\p{C}\p{Z}]/u.test(character)
    ? `an invisible character (${code})`
    : `the character ${character} (${code})`;
}

/** Keeps text on one line, and keeps it from steering a terminal. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Removes the user name and the password from a URL. */
export function withoutCredentials(url: string): string {
  return url.replace(/^([a-z][a-z\d+.-]*:\/\/)[^/?#]*@/i, '$1');
}

/** For a search that heeds neither case nor accents, which are a page away on the keyboard. */
export const foldText = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
