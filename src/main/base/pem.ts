import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { messageOf } from '../../common/text.ts';
import { readOnce } from './read-once.ts';
import { StartError } from './start-error.ts';

/** Reads the certificate or the key that the setting `name` gives. */
export function readPem(name: string, path: string): string {
  try {
    return readOnce(name, () => readFileSync(path, 'utf8'));
  } catch (error) {
    // Node's message repeats the path, which may be a key that was pasted in its place.
    const isPasted = /-----BEGIN|\bM[A-Za-z\d+/]{63}/.test(path);
    const cause = isPasted ? "it takes a file's path, not the file's text" : messageOf(error);
    throw new StartError(`${name} cannot be read: ${cause}`);
  }
}

/** Undefined if the setting `name` gives no path. */
export function readAuthorities(name: string, path: string): string | undefined {
  if (path === '') return;
  const authorities = readPem(name, path);
  try {
    // TLS would ignore a file that holds no certificate.
    new X509Certificate(authorities);
  } catch {
    throw new StartError(`${name} holds no PEM certificate.`);
  }
  return authorities;
}
