import { existsSync } from 'node:fs';
import { Code } from '../src/client/index.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { run } from './support/processes.ts';

const SECRET = 'marker7f3a91';

const STORE = `(async () => {
  document.cookie = 'kept=${SECRET}; max-age=9999';
  localStorage.kept = sessionStorage.kept = '${SECRET}';
  await new Promise((done) => {
    const request = indexedDB.open('${SECRET}');
    request.onsuccess = () => done(request.result.close());
  });
  await (await caches.open('kept')).put('/kept', new Response('${SECRET}'));
  await (await navigator.storage.getDirectory()).getFileHandle('${SECRET}', { create: true });
  await navigator.serviceWorker.register('/worker.js');
  await navigator.serviceWorker.ready;
  await (await fetch('/cached')).text();
})()`;

const COUNT = `(async () => ({
  cookies: Number(document.cookie !== ''),
  local: localStorage.length,
  session: sessionStorage.length,
  databases: (await indexedDB.databases()).length,
  caches: (await caches.keys()).length,
  files: (await Array.fromAsync((await navigator.storage.getDirectory()).keys())).length,
  workers: (await navigator.serviceWorker.getRegistrations()).length,
  httpCache: await fetch('/cached', { cache: 'only-if-cached', mode: 'same-origin' }).then(() => 1, () => 0),
}))()`;

const each = (count) =>
  Object.fromEntries(
    ['cookies', 'local', 'session', 'databases', 'caches', 'files', 'workers', 'httpCache'].map(
      (kind) => [kind, count],
    ),
  );

function serveStorage(site) {
  site.route('/worker.js', (_request, response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(''),
  );
  site.route('/cached', (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=9999' }).end(SECRET),
  );
  return site.page('<p>');
}

test('deleteUserData erases every storage, from open pages and from the disk', async ({
  box,
  site,
}) => {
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
