// The API by HTTP, its event stream and its metrics.
import { once } from 'node:events';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { callSpecs } from '../src/common/calls.ts';
import { Code } from '../src/client/index.ts';
import { test } from './support/console.ts';
import { eventually, expect, SCREEN } from './support/fixtures.ts';
import { dataUrl, field, RED, solid } from './support/pages.ts';
import { Picture } from './support/picture.ts';

const PLACE = { x: 100, y: 50, width: 300, height: 200 };

function eventsOf(response) {
  const events = [];
  createInterface(response)
    .on('error', () => undefined)
    .on('line', (line) => line.startsWith('data: ') && events.push(JSON.parse(line.slice(6))));
  return events;
}

test('a call by HTTP does and answers what it does by RPCZ @smoke', async ({ web }) => {
  const { box } = web;
  const opened = await web.call('newWidget', { url: dataUrl(solid(RED, field())), ...PLACE });
  expect(opened).toEqual({ status: 200, code: 0, message: '', id: 1 });
  await box.loaded(1);
  await box.shows(RED, PLACE);
  await web.call('sendUTF8Char', { utf8_char: 'é' });
  await web.call('sendUTF8Char', { utf8Char: '😀' });
  expect(await web.call('evaluate', { id: 1, script: 'field.value' })).toMatchObject({
    json: '"é😀"',
  });

  await web.call('applyScene', { changes: [{ id: 1, full_screen: true }] });
  expect((await web.call('getScene')).windows).toMatchObject([{ ...SCREEN, full_screen: true }]);
  const headers = { ...web.authorized, accept: 'image/png' };
  const response = await web.open('/api/screenshot', { method: 'POST', headers });
  expect(new Picture(Buffer.concat(await response.toArray())).colour(700, 500)).toBe(RED);
  const { png } = await web.call('screenshot');
  expect(new Picture(Buffer.from(png, 'base64')).colour(700, 500)).toBe(RED);

  for (const [name, request] of [
    ['setOpacity', { id: 1, opacity: 256 }],
    ['setOpacity', { id: 1 }],
    ['deleteWidget', { id: 7 }],
  ] as const) {
    const { code, message } = await box.client.call(name, request);
    expect(await web.call(name, request)).toEqual({ status: 400, code, message });
  }
  const { body } = await web.send('/api', { headers: web.authorized });
  expect(JSON.parse(body).calls).toEqual([...callSpecs.keys()]);
});

test('a wrong request is told what is wrong, and changes nothing', async ({ startConsole }) => {
  const web = await startConsole(['--set', 'limits.message_bytes=65536']);
  const id = await web.box.open(solid(RED));
  const before = await web.box.client.getScene();
  const long = JSON.stringify({ id, url: 'x'.repeat(70_000) });
  for (const [name, body, status, message] of [
    ['setOpacty', {}, 404, /Did you mean setOpacity/],
    ['constructor', {}, 404, /no call/],
    ['setOpacity', '{id: 1}', 400, /no JSON/],
    ['setOpacity', { id, opacity: '9' }, 400, /opacity must be a whole number/],
    ['setOpacity', { id, alpha: 9 }, 400, /no argument "alpha"; it has id, opacity/],
    ['setURL', long, 413, /limits.message_bytes/],
  ]) {
    expect(await web.call(name, body)).toMatchObject({
      status,
      message: expect.stringMatching(message),
    });
  }
  const headers = { ...web.authorized, 'transfer-encoding': 'chunked' };
  expect((await web.send('/api/setURL', { method: 'POST', headers }, long)).status).toBe(413);
  expect(await web.send('/api/deleteUserData', { headers: web.authorized })).toMatchObject({
    status: 405,
    headers: { allow: 'POST' },
  });
  expect(await web.box.client.getScene()).toEqual(before);
});

test('events come as a stream, all or those that are named', async ({ web }) => {
  const listen = (query = '') => web.open(`/api/events${query}`, { headers: web.authorized });
  const [all, some] = [eventsOf(await listen()), eventsOf(await listen('?only=WIDGET_EV_LOADED'))];
  expect((await listen('?only=LOADED')).statusCode).toBe(400);

  const id = await web.box.open(solid(RED));
  const forged = 'a\n\ndata: {"name":"forged"}';
  await web.call('notifyEvent', { category: 0, event_id: 0, data: forged });
  await eventually(() => all.at(-1)).toMatchObject({ name: 'VIDEO_EV_URI', data: forged });
  expect(all.map(({ name }) => name)).toContain('WIDGET_EV_ADDED');
  expect(some).toMatchObject([{ name: 'WIDGET_EV_LOADED', data: String(id), details: { id } }]);
});

test('a listener that does not read loses events, and is told how many', async ({ web }) => {
  const stream = await web.open('/api/events', { headers: web.authorized });
  const event = { category: 0, eventId: 0, data: 'x'.repeat(60_000) };
  let sent = 0;
  while ((await web.metrics()).mullion_events_dropped_total === 0) {
    for (const last = sent + 20; sent < last; sent++) await web.box.client.notifyEvent(event);
  }
  const dropped = (await web.metrics()).mullion_events_dropped_total;

  const events = eventsOf(stream);
  await eventually(() => events.at(-1)?.name).toBe('SYSTEM_EV_EVENTS_DROPPED');
  expect(events.pop().details.count).toBe(dropped);
  expect(events.length + dropped).toBe(sent);
});

test('unread replies are bounded in bytes, until they are read or their client goes', async ({
  startConsole,
}) => {
  const web = await startConsole(['--set', 'limits.waiting_reply_bytes=12000000']);
  const id = await web.box.open(solid(RED));
  // More than the kernel's buffers take.
  const body = JSON.stringify({ id, script: `'x'.repeat(8e6)`, timeout_ms: 60_000 });
  const ask = () => web.open('/api/evaluate', { method: 'POST', headers: web.authorized }, body);
  const [first, second] = [await ask(), await ask()];
  const smaller = () => web.call('evaluate', { id, script: `'x'.repeat(1e5)` });
  expect(await smaller()).toMatchObject({
    status: 503,
    code: Code.ERR_LOW_ON_MEMORY,
    message: expect.stringContaining('limits.waiting_reply_bytes'),
  });
  expect((await web.call('getScene')).status).toBe(200);

  first.destroy();
  await eventually(async () => (await smaller()).status).toBe(200);
  expect(JSON.parse(await text(second)).json).toHaveLength(8e6 + 2);
});

test("a connection's requests are answered one at a time, and only so many wait", async ({
  web,
}) => {
  const request = (more = '') => `GET /healthz HTTP/1.1\r\nHost: localhost\r\n${more}\r\n`;
  const socket = connect(Number(new URL(web.origin).port), '127.0.0.1');
  socket.write(request().repeat(110) + request('Connection: close\r\n'));
  const statuses = [...(await text(socket)).matchAll(/^HTTP\S+ (\d+)/gm)].map((line) => line[1]);
  expect(statuses).toEqual([...Array(101).fill('200'), ...Array(10).fill('503')]);
});

test('the metrics count calls of either kind, widgets, crashes, memory and frames', async ({
  startConsole,
}) => {
  const web = await startConsole([], { logs: /Widget 1|widget 1/ });
  const { box } = web;
  const id = await box.open(solid(RED));
  await box.client.setOpacity({ id, opacity: 200 });
  await web.call('setOpacity', { id, opacity: 255 });
  await web.call('setOpacity', { id, opacity: 999 });
  const first = await web.metrics();
  expect(first).toMatchObject({
    'mullion_calls_total{call="setOpacity",code="SUCCESS"}': 2,
    'mullion_calls_total{call="setOpacity",code="ERR_INVALID_OPACITY"}': 1,
    'mullion_call_duration_seconds_count{call="setOpacity"}': 3,
    mullion_widgets: 1,
    mullion_page_crashes_total: 0,
    mullion_browser_restarts_total: 0,
  });
  expect(first.mullion_memory_bytes).toBeGreaterThan(20e6);
  expect(first.mullion_memory_available_bytes).toBeGreaterThan(20e6);

  const received = await box.collect('WIDGET_EV_RECOVERED');
  process.kill((await box.window(id)).pid, 'SIGKILL');
  await eventually(() => received.length).toBe(1);
  await box.shows(RED, SCREEN);
  const later = await web.metrics();
  expect(later.mullion_page_crashes_total).toBe(1);
  expect(later.mullion_frames_total).toBeGreaterThan(first.mullion_frames_total);
});

test("the metrics count the start URL's first LOAD_FAILED", async ({ startConsole, site }) => {
  const web = await startConsole(['--set', 'recovery.retry_ms=0', site.url('/missing')]);
  await web.box.settled(1);
  const failures = 'mullion_events_total{event="WIDGET_EV_LOAD_FAILED"}';
  expect((await web.metrics())[failures]).toBe(1);
});

test('/healthz needs no token, and fails while Weston does not answer', async ({ web }) => {
  expect(await web.send('/healthz')).toMatchObject({ status: 200, body: 'ok\n' });
  const weston = web.box.pidOf('weston');
  process.kill(weston, 'SIGSTOP');
  const stalled = await web.send('/healthz').finally(() => process.kill(weston, 'SIGCONT'));
  expect(stalled).toMatchObject({ status: 503, body: expect.stringContaining('Weston') });
  expect((await web.send('/healthz')).status).toBe(200);
});

test('a client that hangs up in a long call is let go, and open streams do not delay the end', async ({
  web,
}) => {
  const { subscriber_id } = await web.call('subscribeToEventService', { rpcz_url: '' });
  const signal = AbortSignal.timeout(200);
  const poll = JSON.stringify({ subscriber_id, timeout_ms: 60_000 });
  await expect(
    web.send('/api/pollEvents', { method: 'POST', headers: web.authorized, signal }, poll),
  ).rejects.toThrow(/aborted/);
  expect((await web.call('getScene')).code).toBe(Code.SUCCESS);

  await web.open('/api/events', { headers: web.authorized });
  const closed = once((await web.view()).socket, 'close');
  expect(await web.box.launcher.stop()).toBe(0);
  await closed;
});
