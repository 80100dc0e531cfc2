import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Code } from '../src/client/index.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { noise } from './support/noise.ts';
import { run } from './support/processes.ts';
import { COUNT, each, filesWith, SECRET, serveStorage, STORE } from './support/storage.ts';
import { Viewer } from './support/viewer.ts';

/** Saves its token whenever it may be leaving, as does its frame from another site. */
function clingingPage(site) {
  const script = `<script>
    const types = 'beforeunload pageswap pagehide visibilitychange unload';
    const save = () => {
      const token = atob('${btoa(SECRET)}');
      localStorage.token = sessionStorage.token = token;
      document.cookie = 'token=' + token + '; max-age=9999';
      navigator.sendBeacon('/session');
    };
    for (const type of types.split(' ')) addEventListener(type, save, true);
  </script>`;
  site.route('/session', (_request, response) =>
    response.writeHead(200, { 'set-cookie': `id=${SECRET}; max-age=9999` }).end(),
  );
  return site.page(`${script}<iframe src="${site.foreignPage(script)}"></iframe>`);
}

test('deleteUserData erases every storage, from open pages and from the disk', async ({
  start,
  site,
}) => {
  const box = await start();
  const id = await box.open(serveStorage(site));
  await box.evaluate(id, STORE);
  expect(await box.evaluate(id, COUNT)).toEqual(each(1));

  await box.client.deleteUserData();
  expect(await box.evaluate(id, COUNT)).toEqual(each(0));
  await box.launcher.stop();
  expect(await run('grep', ['-rl', SECRET, box.dataDir])).toMatchObject({ status: 1, stdout: '' });
});

test('deleteUserData forgets HTTP logins and history', async ({ start, site }) => {
  const box = await start(['--set', 'dialogs.timeout_ms=0']);
  const url = site.route('/private', (request, response) => {
    const headers = { 'www-authenticate': 'Basic', 'cache-control': 'no-store' };
    response.writeHead(request.headers.authorization ? 200 : 401, headers).end('text');
  });
  const id = await box.open(url.replace('//', '//ann:s3cret@'));
  await box.client.setURL({ id, url: `${url}?again` });
  await box.loaded(id);

  await box.client.deleteUserData();
  await box.answers('goBack', { id }, 'INF_IGNORED', /no earlier page/);
  await box.client.reload({ id });
  expect(await box.settled(id)).toMatchObject({
    code: Code.ERR_SYSTEM_ERROR,
    message: expect.stringMatching(/401/),
  });
});

test('a page that was open during an erase stores nothing as it leaves, and is not gone back to @frames', async ({
  start,
  site,
}) => {
  const box = await start();
  const { client } = box;
  const [guest, plain] = [clingingPage(site), site.page('<p>')];
  const erase = () => client.deleteUserData();
  const leave = (url) => (id) => client.setURL({ id, url });
  const arrive = (id) => eventually(async () => (await box.window(id)).url).not.toBe(guest);
  const follow = (id) => box.evaluate(id, `location = '${plain}'`).then(() => arrive(id));
  const stored = '[document.cookie, localStorage.length, sessionStorage.length]';
  const id = await box.open(plain);

  for (const steps of [
    [erase, leave(plain)],
    [erase, leave(site.foreignPage('<p>'))],
    [erase, follow],
    [leave(plain), erase],
    [leave(site.foreignPage('<p>')), (id) => box.loaded(id), erase],
  ]) {
    await leave(guest)(id);
    await box.loaded(id);
    for (const step of steps) await step(id);
    await box.loaded(id);
    await box.answers('goBack', { id }, 'INF_IGNORED', /no earlier page/);
    await leave(`${plain}?look`)(id);
    await box.loaded(id);
    expect(await box.evaluate(id, stored)).toEqual(['', 0, 0]);
  }

  // The next guest's page saves as usual.
  for (const url of [guest, plain]) await leave(url)(id).then(() => box.loaded(id));
  await eventually(() => box.evaluate(id, 'localStorage.token')).toBe(SECRET);
  await client.deleteWidget({ id: await box.open(guest) });
  await erase();
  await box.launcher.stop();
  expect(await filesWith(SECRET, box.dataDir)).toBe('');
});

test('an answer that comes after an erase sets no cookie, and a later request does', async ({
  box,
  site,
}) => {
  let answer;
  const setting = (name) => ({ 'set-cookie': `${name}=1; max-age=999` });
  site.route(
    '/slow',
    (_request, response) =>
      (answer = () => response.writeHead(307, { ...setting('slow'), location: '/then' }).end()),
  );
  for (const name of ['then', 'next'])
    site.route(`/${name}`, (_request, response) => response.writeHead(200, setting(name)).end());
  const url = site.page('<p>');
  const id = await box.open(url);
  await box.evaluate(id, `navigator.sendBeacon('/slow')`);
  await eventually(() => answer).toBeDefined();
  await box.client.deleteWidget({ id });
  await box.client.deleteUserData();
  answer();
  await eventually(() => site.requests).toContain('/then');
  const cookies = `fetch('/next').then(() => document.cookie)`;
  expect(await box.evaluate(await box.open(url), cookies)).toBe('next=1');
});

test("nothing survives the menu's Erase, in any widget", async ({ box, site }) => {
  const url = clingingPage(site);
  const ids = [await box.open(url), await box.open(url)];
  const cling = `window.name = window.held = '${SECRET}'; history.pushState(name, '', '?' + name);
    void setInterval(() => (localStorage.kept = name), 1)`;
  for (const id of ids) await box.evaluate(id, cling);
  await box.client.setMenuVisibility({ id: ids[1], visible: true });
  const received = await box.collect(
    'WIDGET_EV_LOADED',
    'WIDGET_EV_LOAD_FAILED',
    'WIDGET_EV_CLOSED',
  );

  await new Viewer(box).press('up right right right right ok left ok');
  await eventually(() => received.map(({ name, data }) => `${name} ${data}`).sort()).toEqual(
    ids.map((id) => `WIDGET_EV_LOADED ${id}`),
  );
  const left = `[location.href, name, window.held, history.state, history.length, document.cookie,
    localStorage.length + sessionStorage.length]`;
  for (const id of ids)
    expect(await box.evaluate(id, left)).toEqual([url, '', null, null, 1, '', 0]);
  expect(await filesWith(SECRET, box.dataDir)).toBe('');
});

test('what a page stores soon reaches the disk, even if the cookie file is damaged', async ({
  start,
  site,
}) => {
  const url = site.page('<p>');
  const store = (name) => `localStorage.${name} = 'l${name}${SECRET}';
    document.cookie = '${name}=c${name}${SECRET}; max-age=9999; samesite=strict'`;
  const stored = `[document.cookie.match(/\\w+(?==)/g).sort(), Object.keys(localStorage).sort()]`;
  const first = await start([], { endsByItself: true });
  const flags = ['--data-dir', first.dataDir];
  const storeAndKill = async (box, name) => {
    await box.evaluate(await box.open(url), store(name));
    // Left alone, Chromium takes 30 s for a cookie, which is more than this waits.
    for (const kind of 'lc')
      await eventually(() => filesWith(kind + name + SECRET, first.dataDir)).not.toBe('');
    // The round has ended once a later one has begun.
    await box.evaluate(1, `localStorage.a = 'next${name}'`);
    await eventually(() => filesWith(`next${name}`, first.dataDir)).not.toBe('');
    await box.killAll();
  };
  await storeAndKill(first, 'a');

  const file = `${first.dataDir}/profile-v1/Cookies`;
  writeFileSync(file, readFileSync(file).fill(noise(99), 4096));
  const second = await start(flags, { endsByItself: true });
  await storeAndKill(second, 'b');
  expect(second.launcher.output).toMatch(/warning: .*Cookies is damaged/);

  const third = await start(flags);
  expect(await third.evaluate(await third.open(url), stored)).toEqual([['b'], ['a', 'b']]);
  expect(await filesWith(`cb${SECRET}`, first.dataDir)).toBe(`${file}\n`);
});

test('what a page stored just before a stop is there at the next start', async ({
  start,
  site,
}) => {
  const url = serveStorage(site);
  const first = await start();
  await first.evaluate(await first.open(url), STORE);
  await first.launcher.stop();

  const second = await start(['--data-dir', first.dataDir]);
  expect(await second.evaluate(await second.open(url), COUNT)).toEqual({ ...each(1), session: 0 });
  await second.client.deleteUserData();
  await second.launcher.stop();
  expect(await run('grep', ['-rl', SECRET, first.dataDir])).toMatchObject({
    status: 1,
    stdout: '',
  });
});

test('a Blob that a power cut has left empty fails to read, and the others are whole', async ({
  start,
  site,
}) => {
  const script = `<script>
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const opening = indexedDB.open('blobs');
    opening.onupgradeneeded = () => {
      const blobs = [new Blob(['${SECRET}']), new Blob(['whole']), new Blob([]), new File([], 'a')];
      opening.result.createObjectStore('blobs').put(blobs, 0);
    };
    const own = done(opening)
      .then((database) => done(database.transaction('blobs').objectStore('blobs').get(0)))
      .then((blobs) => Promise.all(blobs.map((blob) => blob.text().catch(({ name }) => name))));
    own.then((texts) => self !== top && top.postMessage(texts, '*'));
    window.texts = Promise.all([own, new Promise((resolve) => (onmessage = ({ data }) => resolve(data)))]);
  </script>`;
  const url = site.page(`${script}<iframe src="${site.foreignPage(script)}"></iframe>`);
  const inPageAndFrame = (text) => Array(2).fill([text, 'whole', '', '']);
  const first = await start();
  expect(await first.evaluate(await first.open(url), 'texts')).toEqual(inPageAndFrame(SECRET));
  await first.launcher.stop();

  const files = (await filesWith(SECRET, first.dataDir)).match(/.*indexeddb\.blob.*/g)!;
  expect(files).toHaveLength(2);
  for (const file of files) writeFileSync(file, '');
  const second = await start(['--data-dir', first.dataDir]);
  expect(await second.evaluate(await second.open(url), 'texts')).toEqual(
    inPageAndFrame('NotFoundError'),
  );
});

test('with storage.in_memory, widgets share what they store and no file gets it', async ({
  start,
  site,
  folder,
}) => {
  const box = await start(['--set', 'storage.in_memory=true']);
  const url = site.page('<p>');
  const store = `localStorage.a = document.cookie = 'guest=room412; max-age=999';
    caches.open('c').then((cache) => cache.put('/a', new Response('room412')))`;
  await box.evaluate(await box.open(url), store);
  expect(await box.evaluate(await box.open(url), 'document.cookie')).toBe('guest=room412');
  expect(await run('grep', ['-rl', '-D', 'skip', 'room412', folder])).toMatchObject({ stdout: '' });
  await box.launcher.stop();
  expect(existsSync(box.dataDir)).toBe(false);
});

test('the HTTP cache keeps to storage.cache_mb', async ({ start, site }) => {
  const box = await start(['--set', 'storage.cache_mb=4']);
  site.route('/piece', (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=9999' }).end(Buffer.alloc(200_000, 1)),
  );
  const id = await box.open(site.page('<p>'));
  const fetchAll = `(async () => {
    for (let count = 0; count < 100; count++) await (await fetch('/piece?' + count)).arrayBuffer();
  })()`;
  await box.evaluate(id, fetchAll);
  const cachedMib = async () =>
    parseInt((await run('du', ['-sk', `${box.dataDir}/profile-v1/Cache`])).stdout) / 1024;
  await eventually(cachedMib).toBeLessThan(6);
  expect(await cachedMib()).toBeGreaterThan(1);
});
