import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Box } from './support/box.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { BLUE, GREEN, RED } from './support/pages.ts';
import { record } from './support/recording.ts';
import type { Site } from './support/site.ts';

/** Red unless a style is injected. It notes what injected scripts did before its own. */
const PAGE = `<!doctype html><html id=root style="background: red">
  <style>html#root { background: red !important }</style>
  <script>var before = String(window.ran); top.postMessage(location.search + before, '*')</script>`;

const save = (folder: string, files: Record<string, string | Buffer>) => {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return ['--config', join(folder, 'box.toml')];
};

const withPolicy = (site: Site, path: string, policy: string) =>
  site.route(path, (_request, response) => {
    const headers = { 'content-type': 'text/html', 'content-security-policy': policy };
    response.writeHead(200, headers).end(PAGE);
  });

const FILES = {
  'box.toml': `
    [[pages.inject]]
    match = "*"
    script_file = "throws.js"
    [[pages.inject]]
    match = ["127.0.0.1/in", "http://localhost", "./local pages"]
    style_file = "green.css"
    script_file = "count.js"`,
  'green.css': Buffer.from('\ufeff/* é */\r\nhtml {\r\n  background: lime\r\n}\r\n', 'utf16le'),
  'throws.js': 'throw new Error("on purpose")',
  'count.js': `\ufeffvar ran = (window.ran ?? 0) + 1;
    addEventListener('DOMContentLoaded', () => (document.title = 'injected')); // no line end`,
};

const before = (box: Box, id: number) => box.evaluate(id, 'before');

test('no frame shows a matching page without its style, and its scripts come second @frames', async ({
  start,
  site,
  folder,
}) => {
  mkdirSync(join(folder, 'local pages'));
  const flags = save(folder, { ...FILES, 'local pages/a.html': PAGE });
  const box = await start(flags, { logs: /has crashed/ });
  const [first, second] = [site.page(PAGE, '/in/first'), site.foreignPage(PAGE)];
  const strict =
    "default-src 'none'; style-src 'unsafe-inline'; require-trusted-types-for 'script'";
  let id = 0;
  const arrives = async (url: string) => {
    await eventually(() => box.evaluate(id, '[document.URL, document.title]')).toEqual([
      url,
      'injected',
    ]);
    await box.loaded(id);
    await box.shows(GREEN, SCREEN);
  };
  const visit = async (url: string, end = url) => {
    await box.client.setURL({ id, url });
    await arrives(end);
  };

  const frames = await record(box, async () => {
    id = await box.open(first);
    expect(await before(box, id)).toBe('1');
    await visit(site.redirect(second), second);
    expect(await before(box, id)).toBe('1');
    await box.evaluate(id, 'history.back()');
    await arrives(first);
    await visit(withPolicy(site, '/in/strict', strict));
    await visit(withPolicy(site, '/in/sandbox', 'sandbox allow-scripts'));
    expect(await before(box, id)).toBe('1');
    await visit(withPolicy(site, '/in/no-scripts', 'sandbox'));
    await visit(pathToFileURL(join(folder, 'local pages/a.html')).href);
    expect(await before(box, id)).toBe('1');
    await box.evaluate(id, 'void (before = "old")');
    process.kill((await box.window(id)).pid, 'SIGKILL');
    await eventually(() => before(box, id)).toBe('1');

    id = await box.open(first, { profile: 'guest' });
    await box.evaluate(id, 'void open("/in/first?popup").document');
    await arrives(`${first}?popup`);
    expect(await before(box, id)).toBe('1');
    await box.evaluate(id, 'void (open().location = "/in/first?later")');
    await eventually(() => box.evaluate(id, 'location.search + ran')).toBe('?later1');
    await box.painted(id);
  });
  expect(frames.filter((frame) => frame.colour(400, 300) === RED)).toHaveLength(0);

  const other = await box.open(site.redirect(site.page(PAGE, '/inner')));
  await box.shows(RED, SCREEN);
  expect(await before(box, other)).toBe('undefined');
});

test('each frame gets what its own URL matches, and a PDF gets nothing @frames', async ({
  start,
  site,
  folder,
}) => {
  const box = await start(save(folder, FILES));
  const [inner, outside] = [site.page(PAGE, '/in/frame'), site.page(PAGE, '/out')];
  const parent = site.page(`<body style="margin: 0; display: flex">
    <style>iframe { width: 100px; height: 150px; border: 0 }</style>
    <script>const seen = []; onmessage = ({ data }) => seen.push(data)</script>
    <iframe src="${inner}?same"></iframe>
    <iframe src="${site.foreignPage(PAGE)}?foreign"></iframe>
    <iframe src="${inner}?touched"></iframe><script>frames[2].document</script>
    <iframe src="${inner}" sandbox></iframe>
    <iframe src="${outside}?outside"></iframe>`);
  const frames = await record(box, async () => {
    const id = await box.open(parent);
    await box.shows(GREEN, { x: 0, y: 0, width: 400, height: 150 });
    await box.shows(RED, { x: 400, y: 0, width: 100, height: 150 });
    const orders = expect.arrayContaining(['?foreign1', '?outsideundefined', '?same1']);
    await eventually(() => box.evaluate(id, 'seen')).toEqual(orders);
    expect(await box.evaluate(id, 'frames[2].ran')).toBe(1);
  });
  const colours = frames.flatMap((frame) => [50, 150, 250, 350].map((x) => frame.colour(x, 50)));
  expect(colours).not.toContain(RED);

  const pdf = site.route('/in/menu', (_request, response) => {
    response.writeHead(200, { 'content-type': 'application/pdf' }).end('%PDF-1.4');
  });
  expect(await box.evaluate(await box.open(pdf), 'typeof ran')).toBe('undefined');
});

test('reloadConfig swaps the styles of open pages, and later loads get the new scripts', async ({
  start,
  site,
  folder,
}) => {
  const box = await start(save(folder, { ...FILES, 'box.toml': '' }));
  const url = site.page(PAGE, '/in/page');
  const id = await box.open(url);
  const reload = async (files: Record<string, string>) => {
    save(folder, files);
    expect(await box.client.reloadConfig()).toMatchObject({ applied: ['pages.inject'] });
  };

  await reload({ 'box.toml': FILES['box.toml'] });
  expect(await box.evaluate(id, 'getComputedStyle(root).backgroundColor')).toBe('rgb(0, 255, 0)');
  await box.shows(GREEN, SCREEN);
  await reload({ 'green.css': 'html { background: blue !important } #root { background: lime }' });
  await box.shows(BLUE, SCREEN);
  expect(await box.evaluate(id, 'typeof ran')).toBe('undefined');
  expect(site.requests.filter((path) => path === '/in/page')).toHaveLength(1);

  await box.client.setURL({ id, url: withPolicy(site, '/in/no-scripts', 'sandbox') });
  await box.loaded(id);
  await box.shows(BLUE, SCREEN);
  await reload({ 'count.js': 'var ran = "new"' });
  await box.client.setURL({ id, url });
  await box.loaded(id);
  expect(await before(box, id)).toBe('new');
  expect(await before(box, await box.open(url))).toBe('new');

  save(folder, { 'box.toml': FILES['box.toml'].replace('green.css', 'gone.css') });
  const refusal = /pages\.inject\[2\]\.style_file: .*gone\.css: there is no such file/;
  await box.answers('reloadConfig', {}, 'ERR_VALUE_OUTOFRANGE', refusal);
  await reload({ 'box.toml': '' });
  await box.shows(RED, SCREEN);
});
