import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Code, MullionError } from '../../../common/codes.ts';
import * as parse from './key-arguments.ts';

const refusal = (code, message) =>
  expect.objectContaining({ code: Code[code], message: expect.stringMatching(message) });
const ofText = (text) => parse.keyOfCharacter(Buffer.from(text));

test("the remote's keys have the names and numbers that TV apps expect", () => {
  const keys = Array.from({ length: 25 }, (_, index) => parse.keyOfByte(0x80 + index));
  expect(keys.map(({ key, keyCode }) => [key, keyCode])).toEqual([
    ['ArrowUp', 38], ['ArrowDown', 40], ['ArrowLeft', 37], ['ArrowRight', 39], ['Enter', 13],
    ['BrowserBack', 461], ['ColorF0Red', 403], ['ColorF1Green', 404], ['ColorF2Yellow', 405],
    ['ColorF3Blue', 406], ['ChannelUp', 427], ['ChannelDown', 428], ['PageUp', 33], ['PageDown', 34],
    ['Home', 36], ['End', 35], ['MediaPlayPause', 402], ['MediaPlay', 415], ['MediaPause', 19],
    ['MediaStop', 413], ['MediaRewind', 412], ['MediaFastForward', 417], ['ContextMenu', 462],
    ['Info', 457], ['Guide', 458],
  ]); // prettier-ignore
  expect(keys.filter(({ text }) => text).map(({ key }) => key)).toEqual(['Enter']);
});

test.each([
  [0x41, { text: 'A', code: 'KeyA', keyCode: 65, shifted: true }],
  [0x25, { text: '%', code: 'Digit5', keyCode: 53, shifted: true }],
  [0xe9, { text: 'é', code: '', keyCode: 0, shifted: false }],
  [0x0a, { key: 'Enter', isTyped: true }],
  [0x84, { key: 'Enter', isTyped: false }],
])('the byte %i is %j', (byte, key) => {
  expect(parse.keyOfByte(byte)).toMatchObject(key);
});

test('a byte that is no key is refused', () => {
  for (const byte of [0, 0x07, 0x1f, 256, 256 + 0x61, -1, 2 ** 32 + 5, 2 ** 62, -(2 ** 62)])
    expect(() => parse.keyOfByte(byte)).toThrow(refusal('ERR_INVALID_KEY', /^key /));
  for (const byte of [0x99, 0x9f])
    expect(() => parse.keyOfByte(byte)).toThrow(refusal('ERR_INVALID_ID', /^key 0x9. is unknown/));
});

test('any one grapheme is a character, and so are the allowed controls', () => {
  for (const text of ['a', 'e\u0301', '漢', '😀', '👨‍👩‍👧‍👦', '🇫🇷', 'कि', '\ufeff'])
    expect(ofText(text).text).toBe(text);
  expect(['\b', '\r\n'].map((text) => ofText(text).key)).toEqual(['Backspace', 'Enter']);
});

test.each([
  ['', 'ERR_VALUE_OUTOFRANGE'],
  ['ab', 'ERR_VALUE_OUTOFRANGE'],
  [[0xe9], 'ERR_VALUE_OUTOFRANGE'],
  [[0xed, 0xa0, 0x80], 'ERR_VALUE_OUTOFRANGE'],
  ['\x07', 'ERR_INVALID_KEY'],
  ['\x80', 'ERR_INVALID_KEY'],
  ['\uffff', 'ERR_INVALID_ID'],
  ['\ufdd0', 'ERR_INVALID_ID'],
])('the character %j gets %s', (given, code) => {
  expect(() => ofText(given)).toThrow(refusal(code, /^utf8_char /));
});

test('any bytes give a key or an error that does not repeat them', () => {
  const text = fc.string({ unit: 'binary', maxLength: 2 });
  const property = fc.property(fc.oneof(text, fc.uint8Array({ maxLength: 4 })), (given) => {
    try {
      expect(ofText(given).key).not.toBe('');
    } catch (error) {
      expect(error).toBeInstanceOf(MullionError);
      expect(error.message).toMatch(/^utf8_char [\w ,;.-]+$/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("sendKeyEvent's wrong arguments are named", () => {
  expect(() => parse.keyOfName('ArowUp')).toThrow(refusal('ERR_INVALID_KEY', /such as ArrowUp/));
  expect(() => parse.parseAction('tap')).toThrow(refusal('ERR_VALUE_OUTOFRANGE', /^action/));
  expect(() => parse.parseModifiers(['Ctrl'])).toThrow(refusal('ERR_INVALID_KEY', /^modifiers/));
  expect(parse.parseModifiers(['Shift', 'Control', 'Shift'])).toBe(10);
});
