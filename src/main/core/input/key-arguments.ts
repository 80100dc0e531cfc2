// From the arguments of the three key calls to a key, or to the caller's error.
import { closest } from 'fastest-levenshtein';
import { Code, MullionError } from '../../../common/codes.ts';
import { quote } from '../../../common/text.ts';
import { characterKey, KEYS_BY_BYTE, KEYS_BY_NAME, type KeyDefinition } from './keys.ts';

export type KeyAction = 'press' | 'down' | 'up';

/** The modifiers, each with its bit in the DevTools protocol. */
export const MODIFIERS: ReadonlyMap<string, number> = new Map([
  ['Alt', 1],
  ['Control', 2],
  ['Meta', 4],
  ['Shift', 8],
]);

const ALLOWED_CONTROLS = '0x08, 0x09, 0x0A, 0x0D, 0x1B and 0x7F';

const hex = (code: number): string => `0x${code.toString(16).toUpperCase().padStart(2, '0')}`;

function isOneGrapheme(text: string): boolean {
  if (text.length <= 1) return text.length === 1;
  return new Intl.Segmenter().segment(text).containing(0)?.segment.length === text.length;
}

export function keyOfByte(byte: number): KeyDefinition {
  const named = KEYS_BY_BYTE.get(byte);
  if (named) return named;
  if (byte < 0 || byte > 0xff) {
    throw new MullionError(Code.ERR_INVALID_KEY, `key must be from 0 to 255, not ${byte}.`);
  }
  if (byte < 0x20) {
    throw new MullionError(
      Code.ERR_INVALID_KEY,
      `key ${hex(byte)} is a control code; of those, only ${ALLOWED_CONTROLS} are allowed.`,
    );
  }
  if (byte >= 0x80 && byte < 0xa0) {
    throw new MullionError(
      Code.ERR_INVALID_ID,
      `key ${hex(byte)} is unknown; the remote control's keys are 0x80 to 0x98.`,
    );
  }
  return characterKey(String.fromCharCode(byte));
}

function decodeUtf8(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new MullionError(Code.ERR_VALUE_OUTOFRANGE, 'utf8_char must be valid UTF-8.');
  }
}

// These messages never repeat the character, which may be part of a password.
export function keyOfCharacter(bytes: Uint8Array): KeyDefinition {
  const text = decodeUtf8(bytes).replace(/^\r\n$/, '\r');
  if (!isOneGrapheme(text)) {
    throw new MullionError(
      Code.ERR_VALUE_OUTOFRANGE,
      `utf8_char must be exactly one character, and is ${text === '' ? 'empty' : 'several'}.`,
    );
  }
  if (/\p{Noncharacter_Code_Point}/u.test(text)) {
    throw new MullionError(
      Code.ERR_INVALID_ID,
      'utf8_char is a Unicode noncharacter; it must be a character that can be typed.',
    );
  }
  if (!/\p{Cc}/u.test(text)) return characterKey(text);
  // U+0080 to U+009F are controls, not the remote's keys.
  const control = text < '\x80' ? KEYS_BY_BYTE.get(text.charCodeAt(0)) : undefined;
  if (control) return control;
  throw new MullionError(
    Code.ERR_INVALID_KEY,
    `utf8_char is a control character; of those, only ${ALLOWED_CONTROLS} are allowed.`,
  );
}

export const isKeyName = (name: string): boolean =>
  KEYS_BY_NAME.has(name) ||
  (isOneGrapheme(name) && !/[\p{Cc}\p{Noncharacter_Code_Point}]/u.test(name));

export function keyOfName(name: string): KeyDefinition {
  if (isKeyName(name)) return KEYS_BY_NAME.get(name) ?? characterKey(name);
  const nearest = closest(name.slice(0, 40), [...KEYS_BY_NAME.keys()]);
  throw new MullionError(
    Code.ERR_INVALID_KEY,
    `key must be one character or a DOM key name such as ${nearest}, not ${quote(name)}.`,
  );
}

export function parseAction(action: string): KeyAction {
  if (action === 'press' || action === 'down' || action === 'up') return action;
  throw new MullionError(
    Code.ERR_VALUE_OUTOFRANGE,
    `action must be press, down or up, not ${quote(action)}.`,
  );
}

export function parseModifiers(names: readonly string[]): number {
  return names.reduce((bits, name) => {
    const bit = MODIFIERS.get(name);
    if (bit !== undefined) return bits | bit;
    throw new MullionError(
      Code.ERR_INVALID_KEY,
      `modifiers must be among Shift, Control, Alt and Meta, not ${quote(name)}.`,
    );
  }, 0);
}
