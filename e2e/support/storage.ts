// Fills and counts every kind of store that a page has.
import { run } from './processes.ts';

export const SECRET = 'marker7f3a91';

export const STORE = `(async () => {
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

export const COUNT = `(async () => ({
  cookies: Number(document.cookie !== ''),
  local: localStorage.length,
  session: sessionStorage.length,
  databases: (await indexedDB.databases()).length,
  caches: (await caches.keys()).length,
  files: (await Array.fromAsync((await navigator.storage.getDirectory()).keys())).length,
  workers: (await navigator.serviceWorker.getRegistrations()).length,
  httpCache: await fetch('/cached', { cache: 'only-if-cached', mode: 'same-origin' }).then(() => 1, () => 0),
}))()`;

export const each = (count) =>
  Object.fromEntries(
    ['cookies', 'local', 'session', 'databases', 'caches', 'files', 'workers', 'httpCache'].map(
      (kind) => [kind, count],
    ),
  );

export const filesWith = async (text, folder) => (await run('grep', ['-rl', text, folder])).stdout;

export function serveStorage(site) {
  site.route('/worker.js', (_request, response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(''),
  );
  site.route('/cached', (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=9999' }).end(SECRET),
  );
  return site.page('<p>');
}
