import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Code } from '../../../common/codes.ts';
import { FakeBroker } from '../../testing/fake-broker.ts';
import { deferred, pass, useFakeTime } from '../../testing/time-and-log.ts';
import { FleetCalls, MAX_WAITING_CALLS } from './calls.ts';
import { MAX_RECENT_CALLS, REMEMBERED_MS } from './recent-calls.ts';

const RELOAD = 'mullion/box/one/call/reload';
const correlated = (text) => ({ correlationData: Buffer.from(text) });

function setUp(options = {}, saved = undefined) {
  useFakeTime();
  const broker = new FakeBroker().connect();
  const dispatch = vi.fn(async () => ({ code: Code.SUCCESS }));
  const all = { id: 'one', groups: ['a', 'b'], calls: ['*'], maxBytes: 100, ...options };
  const calls = new FleetCalls(broker, { dispatch, saveSoon: vi.fn() }, all, saved);
  const replies = () => broker.sent.map(({ json }) => json);
  return { broker, dispatch, calls, replies };
}

test.each([
  ['reload', { id: 1 }, { isRetained: true }, /retained call is never run/],
  ['reload', { id: 1 }, { expiresAt: -1 }, /has expired/],
  ['evaluate', { id: 1, script: '1' }, {}, /fleet.calls does not allow evaluate/],
  ['relaod', {}, {}, /no call "relaod". Did you mean reload\?/],
  ['reload/more', {}, {}, /no call "reload\/more"/],
  ['reload', '{', {}, /no JSON/],
  ['reload', { ld: 1 }, {}, /no argument "ld"/],
  ['reload', ' '.repeat(101), {}, /longer than 100 bytes/],
])('%s with %j and %j is refused', async (name, body, more, cause) => {
  const { broker, dispatch, replies } = setUp({ calls: ['reload'] });
  broker.deliver(`mullion/box/one/call/${name}`, body, more);
  await pass();
  expect(replies()).toEqual([
    { code: Code.ERR_VALUE_OUTOFRANGE, message: expect.stringMatching(cause) },
  ]);
  expect(dispatch).not.toHaveBeenCalled();
});

test.each([
  ['anywhere/else', 'anywhere/else'],
  ['mullion/box/one/reply/mine', 'mullion/box/one/reply/mine'],
  [undefined, 'mullion/box/one/reply'],
  ['mullion/box/two/call/reload', 'mullion/box/one/reply'],
  ['mullion/box/one/config', 'mullion/box/one/reply'],
  ['mullion/box/one/status', 'mullion/box/one/reply'],
  ['mullion/group/a/call/reload', 'mullion/box/one/reply'],
])('with the response topic %s, the reply goes to %s', async (responseTopic, topic) => {
  const { broker } = setUp();
  broker.deliver('mullion/group/b/call/reload', { id: 1 }, { responseTopic, ...correlated('7') });
  await pass();
  const properties = { ...correlated('7'), userProperties: { box: 'one' } };
  expect(broker.sent).toMatchObject([{ topic, json: { code: 0 }, options: { properties } }]);
});

test('a reply that the broker refuses is replaced by the reason, where that can go', async () => {
  const { broker } = setUp();
  broker.confirms = false;
  broker.deliver(RELOAD, { id: 1 }, { responseTopic: 'closed' });
  for (const index of [0, 1]) {
    await pass();
    broker.sent[index].refuse(new Error('Not authorized'));
  }
  await pass();
  const json = { code: -1, message: 'The reply could not be sent to "closed": Not authorized.' };
  expect(broker.sent.slice(1)).toMatchObject([
    { topic: 'closed', json },
    { topic: 'mullion/box/one/reply', json },
  ]);
});

test('calls run in order, and one that expires while it waits is not run', async () => {
  const { broker, dispatch, replies } = setUp();
  const slow = deferred();
  dispatch.mockReturnValueOnce(slow.promise);
  broker.deliver(RELOAD, { id: 1 });
  broker.deliver(RELOAD, { id: 2 }, { expiresAt: performance.now() + 1000 });
  broker.deliver(RELOAD, { id: 3 }, { expiresAt: performance.now() + 3000 });
  await pass(2000);
  expect(dispatch).toHaveBeenCalledOnce();
  slow.resolve({ code: 0 });
  await pass();
  expect(dispatch.mock.calls.map(([{ request }]) => request.id)).toEqual([1, 3]);
  expect(replies().map(({ code }) => code)).toEqual([0, Code.ERR_VALUE_OUTOFRANGE, 0]);
});

test('a call that releases its turn holds up no other, and too many are refused', async () => {
  const { broker, dispatch, replies } = setUp();
  dispatch.mockImplementation((_call, { release }) => new Promise(() => release()));
  for (let id = 0; id <= MAX_WAITING_CALLS; id++) broker.deliver(RELOAD, { id });
  await pass();
  expect(dispatch).toHaveBeenCalledTimes(MAX_WAITING_CALLS);
  expect(replies()).toMatchObject([{ code: Code.ERR_LOW_ON_MEMORY }]);
});

test('each call runs once however often and by whichever topic it comes, and is always answered', async () => {
  const topics = fc.constantFrom('box/one', 'group/a', 'group/b');
  const deliveries = fc.array(fc.tuple(topics, fc.nat(3), fc.nat(2), fc.boolean()), {
    maxLength: 30,
  });
  const property = fc.asyncProperty(deliveries, async (all) => {
    const { broker, dispatch, replies } = setUp();
    for (const [topic, correlation, id, pauses] of all) {
      broker.deliver(`mullion/${topic}/call/reload`, { id }, correlated(String(correlation)));
      if (pauses) await pass();
    }
    await pass();
    const different = new Set(all.map(([, correlation, id]) => `${correlation} ${id}`));
    expect(dispatch).toHaveBeenCalledTimes(different.size);
    expect(replies().map(({ code }) => code)).toEqual(all.map(() => 0));
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test('without correlation data, the same call twice is two calls', async () => {
  const { broker, dispatch } = setUp();
  for (const more of [{}, {}, correlated('')]) broker.deliver(RELOAD, { id: 1 }, more);
  await pass();
  expect(dispatch).toHaveBeenCalledTimes(3);
});

test('a call is remembered through a crash, but not for ever, and nor are all', async () => {
  const first = setUp();
  for (let index = 0; index <= MAX_RECENT_CALLS; index++) {
    first.broker.deliver(RELOAD, { id: 1 }, correlated(String(index)));
    await pass();
  }
  const saved = JSON.parse(JSON.stringify(first.calls.recent.save()));
  expect(saved).toHaveLength(MAX_RECENT_CALLS);

  const { broker, replies } = setUp({}, saved);
  for (const wait of [0, REMEMBERED_MS]) {
    await pass(wait);
    broker.deliver(RELOAD, { id: 1 }, correlated('5'));
    await pass();
  }
  expect(replies().map(({ code }) => code)).toEqual([Code.INF_IGNORED, Code.SUCCESS]);
});
