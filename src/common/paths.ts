// Paths as people write them where no shell helps: in a file, in quotes, or after `--flag=`.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { nameCharacter, quote } from './text.ts';

const HOME = /^~(\/|$)/;
const FILE_URL = /^file:\//i;
const FULL_PATH = 'Write the full path, or start it with ~/.';

/** Linux would read each of these mistakes as part of a name. The first match is reported. */
const MISTAKES: [RegExp, (found: string) => string][] = [
  [
    /^[a-z]:(?:[\\/\p{Cc}]|$)|^\\/iu,
    () => 'is a Windows path. Write a path of this box, with / between its folders.',
  ],
  [
    /\p{Cc}/u,
    (found) =>
      `has the control character ${quote(found)}, which a backslash makes in double quotes. ` +
      'Write / between folders.',
  ],
  [/\\/, () => 'has a backslash. Write / between folders, and a space as it is.'],
  [
    /^["'`\u00ab\u2018-\u201f]/,
    (found) => `starts with ${nameCharacter(found)}, which would be part of its name. Remove it.`,
  ],
  [
    /^\s|\s$|[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/,
    (found) => `has ${nameCharacter(found)}, which would be part of its name. Remove it.`,
  ],
  [
    /\$[{(][^/]*|\$[A-Z_]{2}\w*|(?<=^|\/)\$[a-zA-Z]\w*|%[a-zA-Z_]{3}[\w()]*%|^%[a-zA-Z](?=\/|$)/,
    (found) => `has the variable ${quote(found)}, which nothing expands here. ${FULL_PATH}`,
  ],
  [/^[~\u02dc\uff5e][^/]*/, (found) => `starts with ${quote(found)}. ${FULL_PATH}`],
  [/^[a-z][a-z\d+.-]*:\/\//i, () => `is a URL. ${FULL_PATH}`],
  [/\*/, () => 'has the wildcard *, which nothing expands here. Name each path in full.'],
];

/** What is left of a path below the deepest folder that exists, whose name is right however odd. */
function missingPartOf(path: string): string {
  if (!isAbsolute(path)) return path;
  let found = path;
  while (found !== dirname(found) && !existsSync(found)) found = dirname(found);
  return path.slice(found === '/' ? 0 : found.length);
}

function findMistake(path: string): string | undefined {
  const missing = missingPartOf(path);
  for (const [pattern, explain] of MISTAKES) {
    const [found] = pattern.exec(missing) ?? [];
    if (found !== undefined) return explain(found);
  }
}

function expand(name: string, typed: string): string {
  const bare = typed.replace(/^file:\/+(?=~\/)/i, '');
  if (HOME.test(bare)) {
    if (isAbsolute(homedir())) return join(homedir(), bare.slice(1));
    throw new RangeError(`${name} starts with ~, but HOME names no folder. Write the full path.`);
  }
  try {
    return FILE_URL.test(typed) ? fileURLToPath(typed) : typed;
  } catch {
    throw new RangeError(`${name} is no URL of a local file. ${FULL_PATH}`);
  }
}

export interface PathOptions {
  /** Where a relative path starts. Without it, such a path stays relative. */
  folder?: string;
  warn?: (message: string) => void;
}

/**
 * Expands `~` and a file URL, or throws a RangeError that gives `name` and the mistake. A path that
 * exists exactly as typed wins, since data may be stored there.
 */
export function readPath(name: string, typed: string, { folder, warn }: PathOptions = {}): string {
  if (typed === '') return typed;
  const resolved = (path: string): string => (folder === undefined ? path : resolve(folder, path));
  if (existsSync(resolved(typed))) {
    if (findMistake(typed) !== undefined || FILE_URL.test(typed)) {
      const path = JSON.stringify(resolve(resolved(typed)));
      warn?.(
        `${name} is taken letter for letter, since ${path} exists. Move that to where it was meant to be.`,
      );
    }
    return resolved(typed);
  }
  const path = expand(name, typed);
  const mistake = findMistake(path);
  if (mistake !== undefined) throw new RangeError(`${name} ${mistake}`);
  return resolved(path);
}

/**
 * Like `readPath`, for the file of an ipc:// endpoint. ZeroMQ gives `@` and `*` meanings of its
 * own.
 */
export function readEndpoint(name: string, typed: string): string {
  const [, path] = /^ipc:\/\/([^@*].*)$/s.exec(typed) ?? [];
  return path === undefined ? typed : `ipc://${readPath(name, path)}`;
}
