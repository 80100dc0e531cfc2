// The items of pages.inject's `match`: the URL lists' patterns, and local files.
import { matchesAny, parseUrlPattern } from '../../base/url-patterns.ts';

export type Matcher = (url: URL) => boolean;

const WEB = ['http:', 'https:'];
const EVERY_FILE = /^file:\/*\*?$/i;
const FILE = /^(?:file:(?:\/\/(?:localhost)?)?)?(\/(?!\/).*)$/i;

export function parseMatch(text: string): Matcher | undefined {
  if (text === '*') return () => true;
  const path = EVERY_FILE.test(text) ? '/' : FILE.exec(text)?.[1];
  const pattern = parseUrlPattern(path === undefined ? text : `*${path}`);
  const schemes = path === undefined ? WEB : ['file:'];
  return pattern && ((url) => schemes.includes(url.protocol) && matchesAny([pattern], url));
}
