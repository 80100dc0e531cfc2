import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Code } from '../src/client/index.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { BLUE, dataUrl, GREEN, RED, solid, WEBGL } from './support/pages.ts';
import { isRunning } from './support/processes.ts';

const failure = (cause) => ({ code: Code.ERR_SYSTEM_ERROR, message: expect.stringMatching(cause) });

async function visit(box, id, url) {
  await box.client.setURL({ id, url });
  return box.settled(id);
}

test('URLs load as people type them', async ({ box, site, folder }) => {
  const file = join(folder, 'a page é.html');
  writeFileSync(file, '<title>file</title>');
  site.page('<title>web</title>', '/caf%C3%A9%20x');
  const id = await box.open('about:blank');

  for (const [typed, title] of [
    [file, 'file'],
    [`  localhost:${site.port}/café x `, 'web'],
    [`file://${encodeURI(file)}`, 'file'],
    [`127.0.0.1:${site.port}/caf%C3%A9%20x`, 'web'],
    ['data:text/html,<title>a b</title>', 'a b'],
    ['about:blank', ''],
  ]) {
    expect(await visit(box, id, typed)).toMatchObject({ code: Code.SUCCESS });
    expect(await box.evaluate(id, 'document.title')).toBe(title);
    await eventually(() => box.window(id)).toMatchObject({ title });
  }
});

test('a page is not loaded until its images are, whatever the page before it was doing @frames', async ({
  box,
  site,
}) => {
  const [stuck, image] = [site.heldPage(''), site.heldPage('')];
  const { id } = await box.client.newWidgetFullScreen({
    url: site.page(solid(RED, `<img src="${stuck.url}">`)),
  });
  await box.shows(RED, SCREEN);
  await box.client.setURL({ id, url: site.page(solid(GREEN, `<img src="${image.url}">`)) });
  await box.shows(GREEN, SCREEN);
  await box.answers('isLoaded', { id }, 'INF_NOT_FINALIZED', /loading/);
  image.answer();
  await box.loaded(id);
});

test('redirects, fragments and links all end loaded, at the URL reached @frames', async ({
  box,
  site,
}) => {
  const end = site.page('<title>End</title>');
  const byServer = site.route('/moved', (_request, response) =>
    response.writeHead(302, { location: end }).end(),
  );
  const byScript = site.page(`<script>location.replace('${byServer}')</script>`);
  const id = await box.open(byScript);
  expect(await box.window(id)).toMatchObject({ url: end, title: 'End' });

  expect(await visit(box, id, `${end}#part`)).toMatchObject({ code: Code.SUCCESS });
  expect(await box.window(id)).toMatchObject({ url: `${end}#part`, title: 'End' });
  await box.client.reload({ id });
  await box.loaded(id);
  expect((await box.window(id)).title).toBe('End');
});

test('back, forward and reload work as in a browser @smoke @frames', async ({ box, site }) => {
  const [red, green] = [RED, GREEN].map((colour) =>
    site.page(solid(colour, `<title>${colour}</title>`)),
  );
  const id = await box.open(red);
  await box.answers('goBack', { id }, 'INF_IGNORED', /no earlier page/);
  await visit(box, id, green);
  await box.answers('goForward', { id }, 'INF_IGNORED', /no later page/);

  await box.client.goBack({ id });
  await box.loaded(id);
  await box.shows(RED, SCREEN);
  expect(await box.window(id)).toMatchObject({ url: red, title: RED });
  await box.client.goForward({ id });
  await box.loaded(id);
  await box.shows(GREEN, SCREEN);

  site.page(solid(BLUE), new URL(green).pathname);
  await box.client.reload({ id });
  await box.shows(BLUE, SCREEN);
});

test('a password in the URL logs in, and getScene leaves it out', async ({ box, site }) => {
  const url = site.route('/private', (request, response) => {
    const known = request.headers.authorization === `Basic ${btoa('ann:s3cret')}`;
    response.writeHead(known ? 200 : 401, { 'www-authenticate': 'Basic' }).end('text');
  });
  const id = await box.open(url.replace('//', '//ann:s3cret@'));
  expect(JSON.stringify(await box.client.getScene())).not.toContain('s3cret');
  expect((await box.window(id)).url).toBe(url);
});

test('evaluate gives JSON, awaits promises, and names what went wrong', async ({ box }) => {
  const id = await box.open(solid(RED));
  for (const [script, json] of [
    ['1 + 1', '2'],
    ['"é\\n"', '"é\\n"'],
    ['undefined', 'null'],
    [
      '({ list: [true, null], at: new Date(0) })',
      '{"list":[true,null],"at":"1970-01-01T00:00:00.000Z"}',
    ],
    ['Promise.resolve("later")', '"later"'],
    ['typeof require + typeof process', '"undefinedundefined"'],
  ]) {
    expect(await box.client.evaluate({ id, script })).toMatchObject({ json });
  }
  for (const [script, cause] of [
    ['missing', /ReferenceError: missing is not defined$/],
    ['(', /SyntaxError/],
    ['Promise.reject("no")', /"no"/],
    ['window', /circular/],
    ['1n', /BigInt/],
  ] as const) {
    await box.answers('evaluate', { id, script }, 'ERR_SYSTEM_ERROR', cause);
  }
});

test('evaluate times out, ends a script that loops, and holds up no later call', async ({
  box,
}) => {
  const id = await box.open(solid(RED));
  await box.answers(
    'evaluate',
    { id, script: 'new Promise(() => {})', timeoutMs: 50 },
    'ERR_SYSTEM_ERROR',
    /timed out after 50 ms/,
  );
  await box.answers(
    'evaluate',
    { id, script: 'for (;;);', timeoutMs: 50 },
    'ERR_SYSTEM_ERROR',
    /timed out after 50 ms/,
  );

  const waiting = box.evaluate(
    id,
    'new Promise((resolve) => onkeydown = ({ key }) => resolve(key))',
  );
  await box.client.sendKey({ key: 0x61 });
  expect(await waiting).toBe('a');
});

test('a hung page holds up no call, and can be deleted', async ({ box }) => {
  const other = await box.open(solid(GREEN), { x: 400, y: 0, width: 100, height: 100 });
  const id = await box.open(solid(RED), { x: 0, y: 0, width: 300, height: 300 });
  const { pid } = await box.window(id);
  await box.hang(id);

  const stuck = box.client.call('evaluate', { id, script: '1', timeoutMs: 600_000 });
  await box.client.clickCursorAbsolute({ x: 10, y: 10 });
  // At any real wait for each, these would outlast the test.
  await Promise.all(Array.from({ length: 1000 }, () => box.client.sendKey({ key: 0x61 })));
  await box.client.setCursorState({ enabled: false });
  await box.client.setSizeAbsolute({ id, width: 50, height: 50 });
  await box.shows(RED, { x: 0, y: 0, width: 50, height: 50 });
  await box.client.deleteUserData();

  await box.client.deleteWidget({ id });
  expect(await stuck).toMatchObject({ code: Code.ERR_SYSTEM_ERROR });
  await eventually(() => isRunning(pid)).toBe(false);
  await box.client.sendKey({ key: 0x62 });
  await eventually(() => box.events(other, 'keydown')).toMatchObject([{ key: 'b' }]);
});

test('a page cannot refuse to leave, nor block a screen that nobody attends', async ({ start }) => {
  const box = await start(['--set', 'dialogs.timeout_ms=0']);
  const clinging = solid(
    RED,
    '<script>onbeforeunload = (event) => event.preventDefault()</script>',
  );
  const id = await box.open(clinging);
  await box.client.clickCursorAbsolute({ x: 10, y: 10 });
  expect(await box.evaluate(id, '[alert(1), confirm(2), prompt(3)]')).toEqual([null, false, null]);
  await visit(box, id, dataUrl(clinging.replace(RED, GREEN)));
  await eventually(() => box.colour(400, 400)).toBe(GREEN);
  await box.client.clickCursorAbsolute({ x: 10, y: 10 });
  await box.client.deleteWidget({ id });
  await box.shows(GREEN, undefined);
});

test('a page that closes itself takes its widget along', async ({ box, site }) => {
  const id = await box.open(site.page(solid(RED)));
  await box.evaluate(await box.open(solid(BLUE)), 'setTimeout(close)');
  await eventually(() => box.stack()).toEqual([id]);
  expect(await box.focus()).toBe(id);
});

test('left to the middleware, a killed page has failed until reload', async ({ start }) => {
  const box = await start(['--set', 'recovery.retry_ms=0'], { logs: /has crashed/ });
  const id = await box.open(solid(RED));
  process.kill((await box.window(id)).pid, 'SIGKILL');
  await eventually(() => box.client.call('isLoaded', { id })).toMatchObject(
    failure(/process ended/),
  );
  expect(await box.client.call('evaluate', { id, script: '1', timeoutMs: 200 })).toMatchObject(
    failure(/./),
  );
  await box.client.sendKey({ key: 0x61 });

  await box.client.reload({ id });
  await box.loaded(id);
  await box.shows(RED, SCREEN);
  await box.client.sendKey({ key: 0x62 });
  await eventually(async () => (await box.events(id, 'keydown')).at(-1)).toMatchObject({
    key: 'b',
  });
});

test('with no GPU a page has WebGL, unless screen.software_webgl is off', async ({ start }) => {
  for (const [flags, colour] of [
    [[], GREEN],
    [['--set', 'screen.software_webgl=false'], RED],
  ] as const) {
    const box = await start(['--renderer=software', ...flags]);
    await box.open(WEBGL);
    await box.shows(colour, SCREEN);
  }
});

test('a script that makes a frame runs once @frames', async ({ box }) => {
  const id = await box.open(solid(RED));
  const script = 'document.body.append(document.createElement("iframe")); frames.length';
  expect([await box.evaluate(id, script), await box.evaluate(id, script)]).toEqual([1, 2]);
});
