// Chromium keeps a store in memory, silently, if it cannot write one of that store's files. A copy
// from a backup leaves such files, and so does one run as root.
import * as fs from 'node:fs';
import { join, relative } from 'node:path';
import { log } from '../../base/log.ts';

/**
 * The depth of each store's own files. Below lie caches and attachments, which may be thousands.
 */
const STORES_DEPTH = 3;
const CACHES = ['Cache', 'Code Cache'];
const SET_ASIDE = '.read-only';

const { R_OK, W_OK, X_OK } = fs.constants;

function isUsable(path: string, isFolder: boolean): boolean {
  try {
    fs.accessSync(path, R_OK | W_OK | (isFolder ? X_OK : 0));
    return true;
  } catch {
    return false;
  }
}

/** Yields a folder before its contents are read, so that the caller can repair it first. */
function* unusableIn(folder: string, depth: number): Generator<[path: string, isFolder: boolean]> {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const [path, isFolder] = [join(folder, entry.name), entry.isDirectory()];
    if (entry.isSymbolicLink() || entry.name.includes(SET_ASIDE)) continue;
    if (!isUsable(path, isFolder)) yield [path, isFolder];
    const left = CACHES.includes(entry.name) ? depth - 2 : depth - 1;
    if (isFolder && left > 0 && isUsable(path, true)) yield* unusableIn(path, left);
  }
}

/** Returns a description of the repair, or throws. */
function repair(path: string, isFolder: boolean): string {
  try {
    fs.chmodSync(path, isFolder ? 0o700 : 0o600);
    return 'were read-only, and are writable again';
  } catch {
    // The file is another user's.
  }
  const aside = `${path}${SET_ASIDE}-${Date.now()}`;
  fs.renameSync(path, aside);
  try {
    fs.cpSync(aside, path, { recursive: true });
    fs.chmodSync(path, isFolder ? 0o700 : 0o600);
    // The folder's rights allow this for a file, and an erase must find no second copy.
    if (!isFolder) fs.rmSync(aside);
    return `were another user's, and are replaced by copies`;
  } catch {
    fs.rmSync(path, { recursive: true, force: true });
    return `were another user's and unreadable, and are set aside as *${SET_ASIDE}-*`;
  }
}

/** Makes the profile's files writable, and logs each kind of repair that this needed. */
export function ensureWriteAccess(profile: string): void {
  if (unusableIn(profile, STORES_DEPTH).next().done) return;
  const byOutcome = new Map<string, string[]>();
  for (const [path, isFolder] of unusableIn(profile, Infinity)) {
    let outcome;
    try {
      outcome = repair(path, isFolder);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      outcome = `cannot be written (${code}), so what pages store in them is not kept`;
    }
    const paths = byOutcome.get(outcome) ?? [];
    byOutcome.set(outcome, paths);
    paths.push(relative(profile, path));
  }
  for (const [outcome, [first = '', ...others]] of byOutcome) {
    const more = others.length > 0 ? ` and ${others.length} more` : '';
    log(`Files in ${profile} ${outcome}: ${first}${more}.`);
  }
}
