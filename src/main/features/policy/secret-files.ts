// Reads the files that logins and certificates name. No error here repeats what a file holds.
import { readFileSync, statSync } from 'node:fs';
import { decodeText } from '../../base/decode.ts';
import { converted, path, text, type Kind } from '../../base/setting.ts';
import { optional } from '../../base/tables.ts';

const MAX_KIB = 64;
export const MAX_PASSWORD_LENGTH = 4096;

export function readSmallFile(file: string, maxKib = MAX_KIB): Buffer {
  let cause: string;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) cause = 'is no plain file';
    else if (stats.size > maxKib * 1024) cause = `is larger than ${maxKib} KiB`;
    else if (stats.size === 0) cause = 'is empty';
    else return readFileSync(file);
  } catch (error) {
    cause = `cannot be read (${(error as NodeJS.ErrnoException).code ?? 'no such path'})`;
  }
  throw new Error(`${file} ${cause}.`);
}

export const isOneLine = (line: string): boolean =>
  line.length <= MAX_PASSWORD_LENGTH && !/\p{Cc}/u.test(line.replaceAll('\t', ''));

/** Spaces are part of a password, but what an editor adds around the line is not. */
export function readPassword(file: string): string {
  const bytes = readSmallFile(file);
  const password = decodeText(bytes).replace(/[\r\n]+$/, '');
  if (password.includes('\ufffd')) throw new Error(`${file} is not UTF-8. Save it as UTF-8.`);
  if (password !== '' && isOneLine(password)) return password;
  throw new Error(
    `${file} must hold only the password, on one line of up to ${MAX_PASSWORD_LENGTH} characters.`,
  );
}

/** The value is the file's content in base64, so that a restarted main process reads no file. */
export const fileContent: Kind<string> = converted(path, (file) =>
  readSmallFile(file).toString('base64'),
);

/** Once it is read, either key holds the password itself. */
export const passwordKeys = {
  password: optional(
    text(`text in quotes, on one line of up to ${MAX_PASSWORD_LENGTH} characters`, isOneLine),
    'The password.',
  ),
  password_file: optional(
    converted(path, readPassword),
    'A file that holds the password, in place of `password`.',
  ),
};

export function passwordOf(keys: {
  password?: string;
  password_file?: string;
}): string | undefined {
  if (keys.password !== undefined && keys.password_file !== undefined)
    throw new Error('it has both password and password_file. Keep one.');
  return keys.password ?? keys.password_file;
}
