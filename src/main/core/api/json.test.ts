import { expect, test } from 'vitest';
import { callSpecs } from '../../../common/calls.ts';
import { parseJsonRequest } from './json.ts';

const parse = (name, body) => parseJsonRequest(callSpecs.get(name)!, Buffer.from(body));

test('an empty body has no arguments, and null leaves one out', () => {
  expect(parse('getScene', ' ')).toEqual({});
  expect(parse('sendKeyEvent', '{"key":"a","action":null}')).toEqual({ key: 'a', modifiers: [] });
});

test('half a surrogate pair becomes what it would over RPCZ', () => {
  expect(parse('setURL', '{"url":"\\ud800"}')).toEqual({ url: '\ufffd' });
});

test.each([
  ['getScene', '[]', /takes a JSON object/],
  ['getScene', '{"__proto__":{}}', /no argument "__proto__"; it has none/],
  ['setURL', [0x22, 0xff, 0x22], /no JSON in UTF-8/],
  ['setOpacity', '{"opacity":0.5}', /whole number/],
  ['applyScene', '{"changes":{}}', /changes must be an array/],
  ['applyScene', '{"changes":[null]}', /changes takes a JSON object/],
  ['applyScene', '{"changes":[{"left":1}]}', /changes has no argument "left"/],
])('%s refuses %s', (name, body, cause) => {
  expect(() => parse(name, body)).toThrow(cause);
});
