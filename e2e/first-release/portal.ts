// A site with one origin in every run, since that is what its data is stored under. A proxy leads
// there, so it needs no fixed port.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { AUTHORITY, Certificate } from '../support/authority.ts';

export const PORTAL = 'https://portal.invalid/';
export const VALUE = 'Hôtel 12';

const OPEN_DATABASE = `const done = (request) => new Promise((end) => request.addEventListener(
    request instanceof IDBTransaction ? 'complete' : 'success', () => end(request.result)));
  const opening = indexedDB.open('guest');
  opening.onupgradeneeded = () => opening.result.createObjectStore('things');
  const database = await done(opening);
  const [cache, files] = [await caches.open('guest'), await navigator.storage.getDirectory()];`;

export const STORE = `(async () => { ${OPEN_DATABASE}
  const value = '${VALUE}';
  document.cookie = 'guest=' + encodeURI(value) + '; max-age=86400';
  localStorage.guest = value;
  const change = database.transaction('things', 'readwrite');
  change.objectStore('things').put({ value, blob: new Blob([value]) }, 'guest');
  await done(change);
  await cache.put('/guest', new Response(value));
  const file = await (await files.getFileHandle('guest', { create: true })).createWritable();
  await file.write(value);
  await file.close();
  return true;
})()`;

export const READ = `(async () => { ${OPEN_DATABASE}
  const thing = await done(database.transaction('things').objectStore('things').get('guest'));
  return {
    cookie: decodeURI(document.cookie.replace('guest=', '')),
    localStorage: localStorage.guest,
    indexedDB: thing?.value,
    blob: await thing?.blob.text(),
    cache: await (await cache.match('/guest'))?.text(),
    file: await (await (await files.getFileHandle('guest')).getFile()).text(),
  };
})()`;

/** Gives the flags with which Mullion reaches it. */
export async function servePortal(folder: string) {
  const authority = new Certificate(folder, AUTHORITY);
  const url = await new Certificate(folder, 'subjectAltName=DNS:portal.invalid', authority).serve();
  const proxy = createServer().on('connect', (_request, client) => {
    const server = connect(Number(new URL(url).port), '127.0.0.1');
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    for (const [from, to] of [
      [client, server],
      [server, client],
    ])
      from.on('error', () => to.destroy()).pipe(to);
  });
  await once(proxy.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = proxy.address() as AddressInfo;
  return [
    `--set=network.authorities=${authority.path}`,
    `--set=network.proxy=http://127.0.0.1:${port}`,
  ];
}
