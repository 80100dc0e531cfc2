// What a page makes Chromium send to the main process, or keep there, is bounded.
import { readFileSync } from 'node:fs';
import { eventually, expect, test } from './support/fixtures.ts';
import { ANIMATED, RED, solid } from './support/pages.ts';

const SMALL = { width: 200, height: 200 };

test("a page that floods is slowed, pushes out no other's events, and its last word arrives", async ({
  start,
  site,
}) => {
  const flags = ['--set', 'limits.waiting_events=200', '--set', 'log.level=info'];
  const box = await start(flags, { logs: /: info: |^chromium: / });
  const other = await box.open(solid(RED), SMALL);
  const id = await box.open(site.page('<title>0</title><link id="icon" rel="icon">'), SMALL);
  const received = await box.collect('EV_WIDGET', 'SYSTEM_EV_EVENTS_DROPPED');
  const flood = `var count = 0;
    const element = document.querySelector('title');
    var timer = setInterval(() => {
      for (let turn = 0; turn < 2000; turn++) console.log((element.textContent = ++count));
      icon.href = 'data:,' + count;
    })`;
  await box.evaluate(id, flood);
  await eventually(() => box.launcher.output).toContain(`Widget ${id} sends too many messages`);

  const titlesOf = (wanted) =>
    received.filter(({ details }) => details.id === wanted).map(({ details }) => details.title);
  const titles = [...'abcdefgh'];
  for (const title of titles) {
    await box.evaluate(other, `document.title = '${title}'`);
    await eventually(() => titlesOf(other).at(-1)).toBe(title);
  }
  const count = await box.evaluate(id, 'clearInterval(timer), count');
  await eventually(() => titlesOf(id).at(-1)).toBe(String(count));
  expect(titlesOf(id).length).toBeLessThan(count / 4);
  expect(received.filter(({ name }) => name === 'SYSTEM_EV_EVENTS_DROPPED')).toEqual([]);
  expect(box.launcher.output).not.toContain(`Widget ${other} sends`);
});

test('a flood that raises no event in Electron is slowed too', async ({ start, site }) => {
  const box = await start(['--set', 'log.level=info'], { logs: /: info: / });
  const echo = site.foreignPage(
    '<script>onmessage = ({ data }) => data || top.postMessage(0, "*")</script>',
  );
  const id = await box.open(site.page(`<iframe src="${echo}"></iframe>`), SMALL);
  const flood = `var timer = setInterval(() => {
    for (let turn = 1; turn < 2000; turn++) frames[0].postMessage(turn, '*');
  })`;
  await box.evaluate(id, flood);
  await eventually(() => box.launcher.output).toContain(`Widget ${id} sends too many messages`);
  const last = `clearInterval(timer); frames[0].postMessage(0, '*');
    new Promise((done) => (onmessage = ({ data }) => done(data)))`;
  expect(await box.evaluate(id, last)).toBe(0);
});

test("a service worker's flood is slowed, and its Blobs count even once its widget has gone", async ({
  start,
  site,
}) => {
  const flags = ['--set', 'log.level=info', '--set', 'memory.page_mb=200'];
  const box = await start(flags, { logs: /: info: |worker has been ended/ });
  await box.open(solid(RED), SMALL);
  const crashes = await box.collect('WIDGET_EV_CRASHED');
  const held = site.heldPage('');
  const worker = site.script(`onmessage = (event) => {
    for (let turn = 0; turn < 20000; turn++) console.log(turn);
    event.waitUntil(fetch('${held.url}').then(() => new Promise(() => {
      self.kept = Array.from({ length: 40 }, () => new Blob([new Uint8Array(1e7).fill(1)]));
    })));
  }`);
  const id = await box.open(site.page('<p>'), SMALL);
  await box.evaluate(
    id,
    `navigator.serviceWorker.register('${worker}');
    navigator.serviceWorker.ready.then(({ active }) => active.postMessage(0))`,
  );
  await eventually(() => box.launcher.output).toContain('A service worker sends too many messages');
  await box.client.deleteWidget({ id });
  held.answer();
  await eventually(() => box.launcher.output).toMatch(/A worker has been ended: it held/);
  expect(crashes).toEqual([]);
});

test("a page's Blobs count against its memory, and against no other's", async ({ start, site }) => {
  const box = await start(['--set', 'memory.page_mb=200'], { logs: /has crashed/ });
  await box.open(ANIMATED, SMALL);
  const id = await box.open(site.page(solid(RED)), SMALL);
  const received = await box.collect('WIDGET_EV_CRASHED', 'WIDGET_EV_RECOVERED');
  const keep = `const bytes = new Uint8Array(1e7).fill(1);
    for (let count = 0; count < 40; count++) setTimeout(() => URL.createObjectURL(new Blob([bytes])))`;
  await box.evaluate(id, keep);
  await eventually(() => received.map(({ name, details }) => [name, details.id])).toEqual([
    ['WIDGET_EV_CRASHED', id],
    ['WIDGET_EV_RECOVERED', id],
  ]);
  expect(received[0].details.cause).toMatch(
    /MiB, \d+ of them in the main process, and memory.page_mb/,
  );
  const status = () => readFileSync(`/proc/${box.pidOf('electron')}/status`, 'utf8');
  await eventually(() => /RssAnon:\s+(\d+)/.exec(status())[1] / 1024).toBeLessThan(150);
});
