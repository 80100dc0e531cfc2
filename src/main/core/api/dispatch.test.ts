import { expect, test, vi } from 'vitest';
import { callSpecs } from '../../../common/calls.ts';
import { Code, MullionError } from '../../../common/codes.ts';
import { captureLog } from '../../testing/time-and-log.ts';
import { checkHandlers, createDispatch } from './dispatch.ts';

function dispatcher(...features) {
  const beforeReply = vi.fn();
  const dispatch = createDispatch(() => features, { text_bytes: 4 }, beforeReply);
  const call = (name, request = {}) => dispatch({ spec: callSpecs.get(name), request }, {});
  return { call, beforeReply };
}
const refusal = (code, message) => ({ code, message: expect.stringMatching(message) });

test('the feature that has the call answers it', async () => {
  const { call } = dispatcher(
    { reload: () => undefined },
    { getScene: async () => ({ focus: 3 }) },
  );
  expect(await call('getScene')).toEqual({ code: Code.SUCCESS, focus: 3 });
  expect(await call('reload', { id: 1 })).toEqual({ code: Code.SUCCESS });
});

test('a call whose feature is absent says so, and is counted', async () => {
  const { call, beforeReply } = dispatcher({});
  expect(await call('reload')).toEqual(refusal(Code.ERR_SYSTEM_ERROR, /has reload is absent/));
  expect(beforeReply.mock.calls).toEqual([['reload', Code.ERR_SYSTEM_ERROR, expect.any(Number)]]);
});

test('two features may not have one call', () => {
  const features = [{ reload() {} }, { goBack() {} }];
  expect(() => checkHandlers(features)).not.toThrow();
  expect(() => checkHandlers([...features, { reload() {} }])).toThrow(/Two .* the call reload/);
});

test("a caller's error is only replied, and any other is logged too", async () => {
  const logged = captureLog();
  const { call } = dispatcher({
    getScene: () => Promise.reject(new MullionError(Code.ERR_INVALID_ID, 'No such id.')),
    screenshot: () => Promise.reject(new Error('broken')),
  });
  expect(await call('getScene')).toEqual({ code: Code.ERR_INVALID_ID, message: 'No such id.' });
  expect(await call('screenshot')).toEqual(refusal(Code.ERR_SYSTEM_ERROR, /failed: broken/));
  expect(logged).toEqual(['mullion: error: screenshot failed: broken.']);
});

test('every call names each missing argument, before its handler runs', async () => {
  const handler = vi.fn();
  for (const { name: callName, parameters } of callSpecs.values()) {
    const { call } = dispatcher({ [callName]: handler });
    const whole = Object.fromEntries(parameters.map(({ name }) => [name, 1]));
    for (const { name, wireName } of parameters.filter((one) => !one.optional && !one.repeated)) {
      expect(await call(callName, { ...whole, [name]: undefined })).toEqual(
        refusal(Code.ERR_NULL_POINTER, new RegExp(`^${wireName} is missing`)),
      );
    }
  }
  expect(handler).not.toHaveBeenCalled();
});

test.each([
  ['evaluate', { id: 1, script: 'éé' }, Code.SUCCESS],
  ['evaluate', { id: 1, script: 'ééa' }, Code.ERR_VALUE_OUTOFRANGE],
  ['interceptKeys', { keys: ['ab', 'cde'] }, Code.ERR_VALUE_OUTOFRANGE],
  ['setURL', { id: 1, url: 'has its own limit' }, Code.SUCCESS],
])('with four bytes for text, %s %j gets %i', async (name, request, code) => {
  const reply = await dispatcher({ [name]: () => undefined }).call(name, request);
  expect(reply).toEqual(code ? refusal(code, /than 4 bytes.*limits\.text_bytes/) : { code });
});
