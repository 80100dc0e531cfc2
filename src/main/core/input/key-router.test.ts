import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Interceptor } from './interceptor.ts';
import { keyOfName } from './key-arguments.ts';
import { KeyRouter } from './key-router.ts';

/** `got` says who has had which key. Each handler is a priority and the keys that it wants. */
function routing(...handlers: [number, string[]][]) {
  const got: string[] = [];
  const interceptor = new Interceptor({
    publish: (_name, key, { action, repeat }) =>
      got.push(`middleware ${key} ${repeat ? 'repeat' : action}`),
  });
  const keyHandlers = handlers.map(([priority, wanted]) => ({
    priority,
    handle({ key }, isRepeat) {
      if (!wanted.includes(key)) return;
      got.push(`${priority} ${key} ${isRepeat ? 'repeat' : 'down'}`);
      return Promise.resolve();
    },
  }));
  const deliver = async ({ key, action }) => got.push(`window ${key.key} ${action}`) > 0;
  const router = new KeyRouter(interceptor, () => keyHandlers, deliver);
  const send = (name, action = 'press', modifiers = 0) =>
    router.route({ key: keyOfName(name), action, modifiers, source: 'api' });
  const claim = (name, isRepeat = false) => router.claim(keyOfName(name), isRepeat);
  return { got, interceptor, send, claim };
}

test('a key goes to the middleware, else to the highest handler that wants it, else to the window', async () => {
  const { got, interceptor, send } = routing([10, [...'abcd']], [30, [...'ab']], [20, [...'abc']]);
  interceptor.intercept(['a'], false);
  for (const key of 'abcde') await send(key);
  expect(got).toEqual([
    'middleware a down',
    '30 b down',
    '20 c down',
    '10 d down',
    'window e press',
  ]);
});

test('no handler gets a shortcut, but the middleware does', async () => {
  const { got, interceptor, send } = routing([10, ['a']]);
  interceptor.intercept(['b'], true);
  for (const key of 'ab') await send(key, 'press', 2);
  expect(got).toEqual(['window a press', 'middleware b down', 'middleware b up']);
});

test('a handler gets the repeats of its key, and nobody gets the release', async () => {
  const { got, send } = routing([10, ['a']]);
  for (const action of ['down', 'down', 'up']) await send('a', action);
  expect(got).toEqual(['10 a down', '10 a repeat']);
});

test('a key repeats and goes up where it went down, whatever is intercepted meanwhile', async () => {
  const booleans = fc.array(fc.boolean(), { minLength: 2 });
  const property = fc.asyncProperty(fc.array(booleans), async (holds) => {
    const { got, interceptor, send } = routing();
    for (const steps of holds) {
      for (const [index, isIntercepted] of steps.entries()) {
        interceptor.intercept(isIntercepted ? ['F1'] : [], true);
        await send('F1', index < steps.length - 1 ? 'down' : 'up');
      }
      const [holder, repeat] = steps[0] ? ['middleware', 'repeat'] : ['window', 'down'];
      const actions = ['down', ...steps.slice(2).fill(repeat), 'up'];
      expect(got.splice(0)).toEqual(actions.map((action) => `${holder} F1 ${action}`));
    }
  });
  await fc.assert(property, { seed: 1 });
});

test('a real key on its way to a page is claimed by the same rules', () => {
  const { got, interceptor, claim } = routing([10, ['a', 'b']]);
  interceptor.intercept(['a'], false);
  expect([claim('a'), claim('a', true), claim('b'), claim('c')]).toEqual([true, true, true, false]);
  expect(got).toEqual(['middleware a down', 'middleware a repeat', '10 b down']);

  interceptor.intercept(['c'], false);
  expect(claim('c', true), 'it went down in the page').toBe(false);
});
