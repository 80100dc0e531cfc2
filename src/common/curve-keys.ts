// CURVE keys in ZeroMQ's text form, Z85 (https://rfc.zeromq.org/spec/32/), and their files.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { readPath, type PathOptions } from './paths.ts';
import { messageOf } from './text.ts';

export interface KeyPair {
  publicKey: string;
  secretKey: string;
}

/** Completes "it must be …". */
export const PUBLIC_KEY_FORM = 'a public key, the 40 characters that mullionctl keygen prints';

/** ZAP statuses. A status is all that ZeroMQ tells a client of why it was refused. */
export const ZapStatus = { ADMITTED: 200, REFUSED: 400, RIGHT_KEY_WRONG_ADDRESS: 500 } as const;

const DIGITS =
  '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#';
const KEY_LENGTH = 40;
const MAX_FILE_BYTES = 4096;
/** The prefix that turns an X25519 key's 32 bytes into PKCS #8. */
const PKCS8_PREFIX = Buffer.from('302e020100300506032b656e04220420', 'hex');

export function encodeKey(bytes: Buffer): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const word = bytes.readUInt32BE(at);
    for (const power of [4, 3, 2, 1, 0]) text += DIGITS.charAt(Math.floor(word / 85 ** power) % 85);
  }
  return text;
}

function decodeKey(text: string): Buffer | undefined {
  if (text.length !== KEY_LENGTH) return;
  const bytes = Buffer.alloc(32);
  for (let index = 0; index < KEY_LENGTH / 5; index++) {
    const digits = Array.from(text.slice(5 * index, 5 * index + 5), (one) => DIGITS.indexOf(one));
    const word = digits.reduce((sum, digit) => 85 * sum + digit, 0);
    if (digits.includes(-1) || word >= 2 ** 32) return;
    bytes.writeUInt32BE(word, 4 * index);
  }
  return bytes;
}

export const isKey = (text: string): boolean => decodeKey(text) !== undefined;

function publicKeyOf(secret: Buffer): string {
  const key = Buffer.concat([PKCS8_PREFIX, secret]);
  // Loading node:crypto takes milliseconds, which a start without keys need not pay.
  const { createPrivateKey, createPublicKey } = process.getBuiltinModule('node:crypto');
  const pair = createPrivateKey({ key, format: 'der', type: 'pkcs8' });
  return encodeKey(createPublicKey(pair).export({ format: 'der', type: 'spki' }).subarray(-32));
}

/** Uses the format of ZeroMQ's certificates, whose labels tell a public key from a secret one. */
export function formatSecretFile({ publicKey, secretKey }: KeyPair): string {
  return `curve\n    public-key = "${publicKey}"\n    secret-key = "${secretKey}"\n`;
}

function readPrivateFile(path: string): string {
  const status = statSync(path);
  if (!status.isFile() || status.size > MAX_FILE_BYTES) return '';
  const text = readFileSync(path, 'latin1');
  if (status.mode & 0o006 && text.includes('secret-key')) {
    throw new Error('it is open to every user; mend that with chmod 600');
  }
  return text;
}

const isPastedKey = (path: string): boolean => path.includes('secret-key =') || isKey(path);

/**
 * A key that was given instead of its file's path is left as it is, for `readSecretFile` to refuse.
 */
export function readKeyPath(name: string, typed: string, options: PathOptions = {}): string {
  const isPasted = isPastedKey(typed) && !existsSync(resolve(options.folder ?? '', typed));
  return isPasted ? typed : readPath(name, typed, options);
}

/** Throws a RangeError that names `setting`, and never holds a secret. */
export function readSecretFile(setting: string, path: string): KeyPair {
  let text: string;
  try {
    text = readPrivateFile(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const mayBeSecret = code !== undefined && isPastedKey(path);
    // Node's message repeats the path.
    const cause = code ? (/^\w+: ([^,]+)/.exec(messageOf(error))?.[1] ?? code) : messageOf(error);
    // eslint-disable-next-line preserve-caught-error -- the cause could hold the secret
    throw new RangeError(
      mayBeSecret
        ? `Cannot use ${setting}: ${cause}. It takes a file's path, not a key.`
        : `Cannot use ${setting} ${path}: ${cause}.`,
    );
  }
  const secretKey = /secret-key = "(.{40})"/.exec(text)?.[1] ?? '';
  const secret = decodeKey(secretKey);
  if (secret) return { publicKey: publicKeyOf(secret), secretKey };
  throw new RangeError(
    `Cannot use ${setting} ${path}: it holds no secret key. Give a .key file from mullionctl keygen.`,
  );
}
