import { expect, test } from 'vitest';
import { callSpecs } from '../../../common/calls.ts';
import { parseJsonRequest, toJsonReply } from './json.ts';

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

test("an argument may have the proto's name or TypeScript's", () => {
  for (const name of ['timeout_ms', 'timeoutMs'])
    expect(parse('evaluate', `{"${name}":5}`)).toEqual({ timeoutMs: 5 });
});

test("a reply has just the proto's fields, by their names there, and an error has no outputs", () => {
  const reply = (given) => toJsonReply(callSpecs.get('applyScene')!, given);
  const success = { code: 0, message: '', animation_id: 7 };
  expect(reply({ code: 0, animationId: 7, internal: true })).toEqual(success);
  expect(reply({ code: -1, message: 'No.', animationId: 7 })).toEqual({ code: -1, message: 'No.' });
});
