import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readPath, type PathOptions } from '../../common/paths.ts';
import { isUrl, normalizeUrl } from './url.ts';

/** How a path can start, and no host name does. */
const PATH =
  /^(?:[~$%\\"'`\u00ab\u2018-\u201f]|\.\.?[\\/]|[a-z]:[\\\p{Cc}]|[a-z]:\/(?!\/)|file:\/+~\/)/iu;
const PAGE = /^[^:]*\.x?html?$/i;

/** `index.html` and `pages/index.html` would otherwise be taken for hosts. */
function isRelativePage(path: string, folder = ''): boolean {
  if (!PAGE.test(path) || path.startsWith('/')) return false;
  if (!path.includes('/')) return true;
  try {
    return statSync(resolve(folder, dirname(path))).isDirectory();
  } catch {
    return false;
  }
}

/**
 * Where a URL is wanted, a page's path may be given. Reads such a path by the rules of `readPath`.
 */
export function readUrl(name: string, typed: string, { folder }: PathOptions = {}): string {
  const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(typed.trim()) ?? [];
  if (PATH.test(path) || isRelativePage(path, folder))
    return pathToFileURL(readPath(name, path, { folder })).href + rest;
  // An absolute path is read as a URL's, where a backslash is a slash. It only needs checking.
  if (/^\/(?!\/)/.test(path)) readPath(name, path.replaceAll('\\', '/'));
  return typed;
}

/** Whether a URL, or a path in its place, stands for a file. */
export function isLocalUrl(typed: string, read = readUrl): boolean {
  try {
    const url = read('', typed);
    return isUrl(url) && normalizeUrl(url, Infinity).startsWith('file:');
  } catch {
    // Only a path can be misspelt.
    return true;
  }
}
