import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, expect, test } from './support/fixtures.ts';

const ECHO = `<script>
  const got = [];
  window.mullion?.addEventListener('message', ({ data }) => { got.push(data); mullion.postMessage('re: ' + data); });
  parent.postMessage(typeof mullion, '*');
</script>`;
const framing = (...frames: string[]) => `<script>
  const reports = []; addEventListener('message', ({ data }) => reports.push(data));
</script>${frames.join('')}`;
const messages = (received) => received.map(({ details }) => details.message);

test('a page of a named origin talks with the middleware, and text stays text @smoke', async ({
  start,
  site,
}) => {
  const origin = site.url('');
  const box = await start(['--set', `bridge.origins=${origin}/`]);
  const received = await box.collect('WIDGET_EV_MESSAGE');
  const id = await box.open(
    site.route('/strict', (_request, response) => {
      const policy =
        "default-src 'none'; script-src 'unsafe-inline'; require-trusted-types-for 'script'";
      response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy });
      response.end(`<script>mullion.postMessage({ first: [1] })</script>${ECHO}`);
    }),
  );
  const texts = ['', '"</script>\'`${alert(1)}\\\n\u2028\0é😀', ...Array.from('0123456789')];
  for (const data of texts) void box.client.postMessage({ id, data });
  expect(await box.evaluate(id, 'got')).toEqual(texts);
  await eventually(() => messages(received)).toEqual([
    '{"first":[1]}',
    ...texts.map((text) => `re: ${text}`),
  ]);
  expect(received[0]).toMatchObject({ data: String(id), details: { id, origin } });

  for (const [argument, error] of [
    ['undefined', 'TypeError'],
    ['"é".repeat(600000)', 'limits.text_bytes'],
  ]) {
    await expect(box.evaluate(id, `mullion.postMessage(${argument})`)).rejects.toThrow(error);
  }
  expect(await box.evaluate(id, '[typeof require, typeof process]')).toEqual([
    'undefined',
    'undefined',
  ]);
});

test('messages wait for a page that listens late, and a hung page holds up no call', async ({
  start,
  folder,
}) => {
  const box = await start(['--set', 'bridge.origins=file://']);
  writeFileSync(join(folder, 'page.html'), '<p>');
  const id = await box.open(join(folder, 'page.html'));
  for (const data of ['a', 'b']) await box.client.postMessage({ id, data });
  await box.evaluate(id, 'got = []; mullion.onmessage = ({ data }) => got.push(data); 0');
  await box.client.postMessage({ id, data: 'c' });
  expect(await box.evaluate(id, 'got')).toEqual(['a', 'b', 'c']);

  await box.hang(id);
  for (let count = 0; count < 300; count++) await box.client.postMessage({ id, data: 'd' });
  await box.client.deleteWidget({ id });
});

test('no other origin has the bridge, as a page or in a frame', async ({ start, site }) => {
  const box = await start(['--set', `bridge.origins=${site.url('')}`]);
  const received = await box.collect('WIDGET_EV_MESSAGE');
  const [named, stranger] = [site.page(ECHO), site.foreignPage(ECHO)];

  const id = await box.open(
    site.page(
      framing(
        `<iframe src="${stranger}"></iframe>`,
        `<iframe sandbox="allow-scripts" src="${named}"></iframe>`,
        `<iframe sandbox src="${named}"></iframe>`,
      ),
    ),
  );
  await eventually(() => box.evaluate(id, 'reports')).toEqual(['undefined', 'undefined']);

  for (const url of [stranger, 'data:text/html,<p>', 'about:blank']) {
    await box.client.setURL({ id, url });
    await box.loaded(id);
    expect(await box.evaluate(id, '"mullion" in window')).toBe(false);
    await box.answers('postMessage', { id, data: 'secret' }, 'INF_IGNORED', /bridge\.origins/);
  }

  await box.client.setURL({
    id,
    url: site.foreignPage(framing(`<iframe src="${named}"></iframe>`)),
  });
  await box.loaded(id);
  await box.client.postMessage({ id, data: 'to the frame' });
  await eventually(() => messages(received)).toEqual(['re: to the frame']);
  expect(await box.evaluate(id, '[typeof mullion, reports]')).toEqual(['undefined', ['object']]);
});

test('by default no page has it', async ({ box, site }) => {
  const id = await box.open(site.page('<p>'));
  expect(await box.evaluate(id, '"mullion" in window')).toBe(false);
  await box.answers('postMessage', { id, data: '' }, 'INF_IGNORED', /bridge\.origins/);
});
