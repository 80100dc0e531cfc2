import { MullionClient } from '../src/client/index.ts';
import { EventServer } from './support/event-server.ts';
import { test as base, eventually, expect } from './support/fixtures.ts';

const [VIDEO, WIDI, SYSTEM] = [0, 1, 4];
const DROPPED = { category: SYSTEM, eventId: 3 };

const test = base.extend<{ listen: (url?: string) => Promise<EventServer> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  listen: async ({}, use) => {
    const servers: EventServer[] = [];
    await use(async (url) => servers[servers.push(await EventServer.start(url)) - 1]);
    for (const server of servers) server.stop();
  },
});

const numbers = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, index) => String(from + index));

async function subscribe(client, rpczUrl: string, options = {}) {
  const { subscriberId } = await client.subscribeToEventService({ rpczUrl, ...options });
  await client.registerOnEvent({ subscriberId, category: VIDEO });
  return subscriberId;
}

const send = (client, texts: string[]) =>
  Promise.all(texts.map((data) => client.notifyEvent({ category: VIDEO, eventId: 0, data })));

const codeOfId = async (client, subscriberId: number) =>
  (await client.call('registerOnEvent', { subscriberId, ...DROPPED })).code;

async function poll(client, subscriberId: number, options = {}) {
  const { events } = await client.pollEvents({ subscriberId, timeoutMs: 0, ...options });
  return events.map(({ data }) => data);
}

test('each subscriber is called with what it registered for', async ({ box, listen, folder }) => {
  const { client } = box;
  const [one, all] = [await listen(), await listen(`ipc://${folder}/events`)];
  const byName = one.url.replace('127.0.0.1', 'localhost');
  const { subscriberId } = await client.subscribeToEventService({ rpczUrl: byName });
  const other = await subscribe(client, all.url);
  await client.registerOnEvent({ subscriberId, category: WIDI, eventId: -1 });
  await client.registerOnEvent({ subscriberId: other, category: WIDI });
  await client.unregisterEvent({ subscriberId: other, category: WIDI, eventId: 1 });

  for (const eventId of [2, 1, -1]) {
    await client.notifyEvent({ category: WIDI, eventId, data: `é${eventId}`, details: '{"a":1}' });
  }
  await eventually(() => all.data).toEqual(['é2', 'é-1']);
  await eventually(() => one.events).toEqual([
    {
      service: 'EventService',
      method: 'notify',
      subscriberId,
      category: WIDI,
      eventId: -1,
      data: 'é-1',
      details: '{"a":1}',
      sequence: 1,
    },
  ]);

  await client.unsubscribeFromEventService({ subscriberId });
  await client.unregisterEvent({ subscriberId: other, category: VIDEO });
  await send(client, ['unwanted']);
  await client.notifyEvent({ category: WIDI, eventId: -1, data: '' });
  await eventually(() => all.data).toEqual(['é2', 'é-1', '']);
  expect([all.events[2].details, one.events.length]).toEqual(['{}', 1]);
});

test('wrong arguments get their codes', async ({ box, listen }) => {
  for (const rpczUrl of [
    'http://127.0.0.1:1',
    'inproc://a',
    '127.0.0.1:1',
    'tcp://127.0.0.1',
    'tcp://*:5557',
    'tcp://127.0.0.1:0',
    'tcp://127.0.0.1:65536',
    'ipc://',
    `ipc:///${'a'.repeat(107)}`,
  ]) {
    await box.answers('subscribeToEventService', { rpczUrl }, 'ERR_INVALID_URL', /^rpcz_url must/);
  }
  const window = { rpczUrl: '', maxUnanswered: 0 };
  await box.answers('subscribeToEventService', window, 'ERR_VALUE_OUTOFRANGE', /^max_unanswered/);

  const subscriberId = await subscribe(box.client, '');
  for (const [event, message] of [
    [{ category: 5, eventId: 0 }, /^category must be from 0 to 4, not 5/],
    [{ category: 2 ** 32, eventId: 0 }, /^category/],
    [{ category: WIDI, eventId: -2 }, /^event_id must be from -1 to 3 in category 1/],
  ] as const) {
    await box.answers('registerOnEvent', { subscriberId, ...event }, 'ERR_INVALID_ID', message);
    await box.answers('unregisterEvent', { subscriberId, ...event }, 'ERR_INVALID_ID', message);
    await box.answers('notifyEvent', { data: '', ...event }, 'ERR_INVALID_ID', message);
  }
  for (const details of ['', '[]', 'null', '{']) {
    const event = { category: VIDEO, eventId: 0, data: '', details };
    await box.answers('notifyEvent', event, 'ERR_VALUE_OUTOFRANGE', /^details must be/);
  }
  await box.answers('unregisterEvent', { subscriberId, category: WIDI }, 'INF_IGNORED', /not reg/);
  await box.answers('pollEvents', { subscriberId, timeoutMs: -1 }, 'ERR_VALUE_OUTOFRANGE', /^time/);
  const called = await subscribe(box.client, (await listen()).url);
  await box.answers('pollEvents', { subscriberId: called }, 'ERR_INVALID_TYPE', /empty rpcz_url/);

  await box.client.unsubscribeFromEventService({ subscriberId });
  for (const name of ['unsubscribeFromEventService', 'pollEvents']) {
    await box.answers(name, { subscriberId }, 'ERR_INVALID_ID', /^subscriber_id \d+ has ended/);
  }
  const unknown = { subscriberId: 1, category: VIDEO };
  await box.answers('registerOnEvent', unknown, 'ERR_INVALID_ID', /^subscriber_id 1 is unknown/);
});

test('a deaf or absent subscriber delays nobody, and gets what waited when it returns', async ({
  box,
  listen,
  folder,
}) => {
  const [live, deaf] = [await listen(), (await listen()).hold()];
  const absentUrl = `ipc://${folder}/later`;
  await subscribe(box.client, deaf.url);
  await subscribe(box.client, absentUrl, { maxUnanswered: 100 });
  await subscribe(box.client, live.url, { maxUnanswered: 100 });

  await send(box.client, numbers(0, 1200));
  await eventually(() => live.data).toEqual(numbers(0, 1200));
  expect(deaf.data).toEqual(['0']);

  deaf.resume();
  const returned = await listen(absentUrl);
  await eventually(() => deaf.data).toEqual(numbers(0, 1200));
  await eventually(() => returned.data).toEqual(numbers(0, 1200));
});

test('calls that a break left unanswered are made again, with the same numbers', async ({
  box,
  listen,
  folder,
}) => {
  const before = (await listen(`ipc://${folder}/events`)).hold();
  const { url } = before;
  await subscribe(box.client, url, { maxUnanswered: 2 });
  await send(box.client, numbers(0, 3));
  await eventually(() => before.data).toEqual(['0', '1']);
  before.stop();
  await send(box.client, ['3']);

  const after = await listen(url);
  await eventually(() => after.events.map(({ data, sequence }) => `${sequence}:${data}`)).toEqual([
    '1:0',
    '2:1',
    '3:2',
    '4:3',
  ]);
});

test('past the limits the oldest events go, and EVENTS_DROPPED says how many', async ({
  box,
  listen,
  folder,
}) => {
  const url = `ipc://${folder}/later`;
  await subscribe(box.client, url, { maxUnanswered: 1000 });
  await send(box.client, numbers(0, 6000));
  await send(box.client, numbers(6000, 10_025));
  const server = await listen(url);
  await eventually(() => server.data.length).toBe(10_001);
  expect(server.events[0]).toMatchObject({ ...DROPPED, data: '25', details: '{"count":25}' });
  expect(server.data.slice(1)).toEqual(numbers(25, 10_025));

  const polling = await subscribe(box.client, '');
  const large = numbers(10, 30).map((start) => start.padEnd(1024 * 1024 - 2, '.'));
  for (const data of large) await send(box.client, [data]);
  const starts = [];
  for (let got; (got = await poll(box.client, polling)).length > 0;)
    starts.push(...got.map((data) => data.slice(0, 2)));
  expect(starts).toEqual(['4', ...numbers(14, 30)]);
});

test('a subscriber that stays deaf, absent or silent is forgotten, and an idle one is not', async ({
  start,
  listen,
  folder,
}) => {
  const box = await start(['--set', 'events.forget_after_ms=1500'], { logs: /Forgot subscriber/ });
  const { client } = box;
  const idle = await subscribe(client, (await listen()).url);
  const { subscriberId: waiting } = await client.subscribeToEventService({ rpczUrl: '' });
  const longPoll = client.pollEvents({ subscriberId: waiting, timeoutMs: 60_000 });
  const lost = [
    await subscribe(client, (await listen()).hold().url),
    await subscribe(client, `ipc://${folder}/nobody`),
    await subscribe(client, ''),
  ];
  await send(client, ['a']);
  for (const id of lost) await eventually(() => codeOfId(client, id)).toBe(-11);
  expect([await codeOfId(client, idle), await codeOfId(client, waiting)]).toEqual([0, 0]);
  await client.unsubscribeFromEventService({ subscriberId: waiting });
  expect((await longPoll).events).toEqual([]);
});

test('subscribing again at an endpoint takes over what waited, and no second place', async ({
  start,
  listen,
  folder,
}) => {
  const box = await start(['--set', 'limits.subscribers=1']);
  const url = `ipc://${folder}/events`;
  const first = await subscribe(box.client, url);
  await box.client.registerOnEvent({ subscriberId: first, category: WIDI });
  await send(box.client, ['a']);
  await box.client.notifyEvent({ category: WIDI, eventId: 2, data: 'no longer wanted' });
  await send(box.client, ['b']);

  let last;
  for (let restart = 0; restart < 100; restart++) {
    last = (await box.client.subscribeToEventService({ rpczUrl: url })).subscriberId;
  }
  await box.client.registerOnEvent({ subscriberId: last, category: VIDEO });
  const server = await listen(url);
  await send(box.client, ['c']);
  await eventually(() => server.data).toEqual(['a', 'b', 'c']);
  expect(server.events[0].subscriberId).toBe(last);
  expect(await codeOfId(box.client, first)).toBe(-11);
});

test('the limit holds against live subscribers, and those that are gone give way', async ({
  box,
  listen,
}) => {
  const live = await listen();
  await subscribe(box.client, live.url);
  for (let count = 1; count < 62; count++) await subscribe(box.client, (await listen()).url);
  const leaving = await listen();
  await subscribe(box.client, leaving.url);
  const client = new MullionClient({ endpoint: box.ready.endpoint });
  const polling = await subscribe(client, '');
  const keepPolling = async () => {
    for (;;) await client.pollEvents({ subscriberId: polling });
  };
  keepPolling().catch(() => undefined);
  const another = { rpczUrl: '' };
  await box.answers('subscribeToEventService', another, 'ERR_LOW_ON_MEMORY', /limits\.subscribers/);

  const tryAnother = async () => (await box.client.call('subscribeToEventService', another)).code;
  leaving.stop();
  await eventually(tryAnother).toBe(0);
  expect(await codeOfId(box.client, polling)).toBe(0);
  await client.getScene();
  client.close();
  await eventually(async () => [await tryAnother(), await codeOfId(box.client, polling)]).toEqual([
    0, -11,
  ]);
  await send(box.client, ['still here']);
  await eventually(() => live.data).toEqual(['still here']);
});

test('a hundred clients that subscribe and die at once all get a place', async ({
  box,
  folder,
}) => {
  for (let life = 0; life < 100; life++) {
    const client = new MullionClient({ endpoint: box.ready.endpoint });
    await subscribe(client, life % 2 ? '' : `ipc://${folder}/never${life}`);
    client.close();
  }
});

test('a poll waits for an event and holds up no later call', async ({ box }) => {
  const { client } = box;
  const id = await subscribe(client, '');
  expect(await poll(client, id, { timeoutMs: 20 })).toEqual([]);

  const replaced = poll(client, id, { timeoutMs: 600_000 });
  const waiting = poll(client, id, { timeoutMs: 600_000 });
  await send(client, ['a']);
  expect([await replaced, await waiting]).toEqual([[], ['a']]);

  await send(client, ['b', 'c']);
  expect(await Promise.all([poll(client, id), poll(client, id)])).toEqual([['b', 'c'], []]);
  await send(client, ['d', 'e']);
  expect(await poll(client, id, { after: 3 })).toEqual(['d', 'e']);
  expect(await poll(client, id, { after: 4 })).toEqual(['e']);
  expect(await poll(client, id, { after: 5 })).toEqual([]);
});

test('an event is not lost to the poll of a client that has gone', async ({ box }) => {
  const id = await subscribe(box.client, '');
  const gone = new MullionClient({ endpoint: box.ready.endpoint });
  poll(gone, id, { timeoutMs: 600_000 }).catch(() => undefined);
  await gone.getScene();
  gone.close();
  // A whole frame passes, long after a local socket has closed.
  await box.probe.waitFrames(2);
  await send(box.client, ['kept']);
  expect(await poll(box.client, id)).toEqual(['kept']);
});

test("the TypeScript client's stream is typed, and carries on when Mullion restarts", async ({
  start,
  folder,
}) => {
  const bind = ['--bind', `ipc://${folder}/rpc`];
  const first = await start(bind);
  const client = new MullionClient({ endpoint: first.ready.endpoint });
  await expect(client.subscribe('LOADED')).rejects.toThrow('no event or category named "LOADED"');
  const events = await client.subscribe('EV_VIDEO', 'SYSTEM_EV_STARTED');
  await client.notifyEvent({ category: VIDEO, eventId: 1, data: 'a', details: '{"b":[1]}' });
  expect(await events.read()).toEqual({
    name: 'VIDEO_EV_CONTROL',
    category: VIDEO,
    eventId: 1,
    data: 'a',
    details: { b: [1] },
  });

  const started = events.waitFor('SYSTEM_EV_STARTED');
  await first.launcher.stop();
  const second = await start(bind);
  await started;
  await send(second.client, ['skipped', 'wanted']);
  expect(await events.waitFor('VIDEO_EV_URI', ({ data }) => data !== 'skipped')).toMatchObject({
    data: 'wanted',
  });

  const unread = events.read();
  client.close();
  expect(await unread).toBeUndefined();
});
