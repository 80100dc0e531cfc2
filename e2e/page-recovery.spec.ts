// Pages that fail to load, crash, hang or grow come back by themselves.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { Code, Key } from '../src/client/index.ts';
import { ERROR_PAGE } from './support/colours.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { freePort } from './support/free-endpoint.ts';
import { BLUE, GREEN, RED, solid } from './support/pages.ts';
import { Viewer } from './support/viewer.ts';

const PLACE = { x: 100, y: 50, width: 400, height: 300 };
const CORNER = { x: 600, y: 0, width: 100, height: 100 };
const ERROR_EVENTS = ['LOAD_FAILED', 'CRASHED', 'UNRESPONSIVE', 'RECOVERED'].map(
  (name) => `WIDGET_EV_${name}`,
);
const logs = /has crashed/;

const recovery = (settings) =>
  Object.entries(settings).flatMap(([key, value]) => ['--set', `recovery.${key}=${value}`]);
const namesOf = (received) => received.map(({ name }) => name.replace('WIDGET_EV_', ''));
const kill = async (box, id) => process.kill((await box.window(id)).pid, 'SIGKILL');

test('a server that comes up late gets an error page, one LOAD_FAILED, and then its page', async ({
  start,
}, testInfo) => {
  const box = await start(recovery({ retry_ms: 50 }));
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/portal?room=7#home`;
  const received = await box.collect('WIDGET_EV_LOAD_FAILED', 'WIDGET_EV_LOADED');
  const { id } = await box.client.newWidgetFullScreen({ url });
  await box.shows(ERROR_PAGE, SCREEN);
  writeFileSync(testInfo.outputPath('error-page.png'), (await box.picture()).bytes);
  await box.answers('isLoaded', { id }, 'ERR_SYSTEM_ERROR', /ERR_CONNECTION_REFUSED/);

  const server = createServer((_request, response) => response.end(solid(GREEN)));
  await once(server.listen(port, '127.0.0.1').unref(), 'listening');
  await box.shows(GREEN, SCREEN);
  await eventually(() => received.map(({ details }) => details.cause ?? details.url)).toEqual([
    'ERR_CONNECTION_REFUSED',
    url,
  ]);
  expect(await box.client.call('goBack', { id })).toMatchObject({ code: Code.INF_IGNORED });
});

test('a server that never answers is given up, and asked again', async ({ start, site }) => {
  const box = await start(recovery({ retry_ms: 50, load_timeout_ms: 1500 }));
  const received = await box.collect(...ERROR_EVENTS);
  const { url, answer } = site.heldPage(solid(GREEN));
  await box.client.newWidget({ url, ...PLACE });
  await box.shows(ERROR_PAGE, PLACE);
  await eventually(() => received[0]?.details).toMatchObject({
    url,
    cause: expect.stringMatching(/did not answer/),
  });
  answer();
  await box.shows(GREEN, PLACE);
});

test('a killed page comes back in its place, and one of the same site never notices @frames', async ({
  start,
  site,
}) => {
  const box = await start(recovery({ retry_ms: 50, reloads: 1 }), { logs });
  const other = await box.open(site.page(solid(BLUE)), CORNER);
  await box.evaluate(other, 'window.mark = 1');
  const id = await box.open(`${site.page(solid(RED))}#part`, PLACE);
  const before = await box.window(id);
  const received = await box.collect(...ERROR_EVENTS);
  await kill(box, id);
  await eventually(() => namesOf(received).sort()).toEqual(['CRASHED', 'LOAD_FAILED', 'RECOVERED']);
  expect(received.splice(0).map(({ details }) => details)).toContainEqual({
    id,
    cause: 'its process ended (killed)',
    reloading: true,
  });
  await box.shows(RED, PLACE);
  expect(await box.window(id)).toEqual({ ...before, pid: expect.any(Number) });

  await kill(box, id);
  await box.shows(ERROR_PAGE, PLACE);
  const crash = () => received.find(({ name }) => name === 'WIDGET_EV_CRASHED');
  await eventually(() => crash()?.details.reloading).toBe(false);
  await new Viewer(box).press('ok');
  await box.shows(RED, PLACE);
  await box.client.sendKey({ key: Key.RED });
  expect(await box.events(id, 'keydown')).toHaveLength(1);
  expect(await box.evaluate(other, 'mark')).toBe(1);
});

test('a page that loops is reported and reloaded, and a dialog or a frozen page is no hang', async ({
  start,
  site,
}) => {
  const flags = [...recovery({ hang_ms: 2000 }), '--set', 'widgets.freeze_after_ms=100'];
  const box = await start(flags, { logs });
  await box.open(site.page(solid(GREEN)), { visible: false });
  const asking = await box.open(site.page(solid(BLUE)), CORNER);
  const id = await box.open(site.page(solid(RED)), PLACE);
  const received = await box.collect(...ERROR_EVENTS);
  await box.evaluate(asking, 'setTimeout(() => alert("Still here?"))');
  await box.hang(id);
  await eventually(() => namesOf(received)).toEqual([
    'UNRESPONSIVE',
    'LOAD_FAILED',
    'CRASHED',
    'RECOVERED',
  ]);
  expect(new Set(received.map(({ details }) => details.id))).toEqual(new Set([id]));
  expect(await box.evaluate(id, '1 + 1')).toBe(2);

  received.length = 0;
  await box.hang(id);
  await eventually(() => namesOf(received)).toContain('UNRESPONSIVE');
  await box.client.setURL({ id, url: site.page(solid(GREEN)) });
  await box.shows(GREEN, PLACE);
});

test('a page that grows past its cap is ended and reloaded', async ({ start }) => {
  const box = await start(['--set', 'memory.page_mb=200'], { logs });
  const id = await box.open(solid(RED));
  const received = await box.collect('WIDGET_EV_CRASHED', 'WIDGET_EV_RECOVERED');
  await box.evaluate(id, 'void setTimeout(() => (window.held = new Uint8Array(3e8).fill(1)))');
  await eventually(() => namesOf(received)).toEqual(['CRASHED', 'RECOVERED']);
  expect(received[0].details.cause).toMatch(/held \d+ MiB, and memory.page_mb allows 200/);
  expect(await box.evaluate(id, 'window.held')).toBe(null);
});
