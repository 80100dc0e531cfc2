// What an operator sets for the pages' network.
import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { Code } from '../src/client/index.ts';
import { AUTHORITY, Certificate, SERVER } from './support/authority.ts';
import { collectBlocked } from './support/blocked.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { freePort } from './support/free-endpoint.ts';
import { RED, solid } from './support/pages.ts';
import { Site } from './support/site.ts';

const set = (...settings: string[]) => settings.flatMap((setting) => ['--set', setting]);

/** Scripts that each ask for the URL in their own way, and end when that has. */
const fetching = (url: string) => `fetch('${url}', { mode: 'no-cors' }).catch(() => 0)`;
const connecting = (url: string) =>
  `new Promise((end) => (new WebSocket('${url.replace('http', 'ws')}').onerror = () => end()))`;
const embedding = (tag: string, url: string) =>
  `new Promise((end) => document.body.append(Object.assign(document.createElement('${tag}'),
     { src: '${url}', onload: () => end(), onerror: () => end() })))`;

function inWorkers(site: Site, script: string) {
  const worker = site.script(`${script}.then(() => postMessage(0))`);
  const service = site.script(`oninstall = (event) => event.waitUntil(${script})`);
  return [
    `new Promise((end) => (new Worker('${worker}').onmessage = () => end()))`,
    `navigator.serviceWorker.register('${service}', { scope: '${service}' }).then(({ installing }) =>
       new Promise((end) => (installing.onstatechange = () => end())))`,
  ];
}

async function load(box, id: number, url: string) {
  await box.client.setURL({ id, url });
  return box.settled(id);
}

const failure = (cause: string) => ({
  code: Code.ERR_SYSTEM_ERROR,
  message: expect.stringContaining(cause),
});

test('the lists hold for every kind of request, and across redirects', async ({ start, site }) => {
  const box = await start(set('urls.allow=127.0.0.1', 'urls.deny=*/denied'));
  const blocked = await collectBlocked(box);
  const id = await box.open(site.page(solid(RED)));
  const ways = (url: string) => [
    fetching(url),
    fetching(site.redirect(url)),
    connecting(url),
    ...['img', 'script', 'video'].map((tag) => embedding(tag, url)),
    ...inWorkers(site, fetching(url)),
    inWorkers(site, connecting(url))[0],
  ];

  for (const [index, script] of ways(site.url('/fine')).entries()) {
    site.requests.length = 0;
    await box.evaluate(id, `${script}.then(() => 0)`);
    expect(site.requests, `way ${index}`).toContain('/fine');
  }
  for (const url of [site.url('/denied/x'), `http://localhost:${site.port}/unlisted`]) {
    for (const script of ways(url)) await box.evaluate(id, `${script}.then(() => 0)`);
    await blocked.next('url', url);
    for (const src of [`${url}?frame`, site.redirect(`${url}?frame`)]) {
      await box.evaluate(id, `void ${embedding('iframe', src)}`);
      await blocked.next('url', `${url}?frame`);
    }
  }
  // Electron shows nobody these two kinds' WebSockets, so they get none.
  await box.evaluate(id, inWorkers(site, connecting(site.url('/denied')))[1]);
  expect(await box.evaluate(id, 'typeof SharedWorker')).toBe('undefined');
  expect(site.requests.filter((path) => /denied|unlisted/.test(path))).toEqual([]);
});

test("a blocked link leaves its page, and the middleware's load fails @smoke", async ({
  start,
  site,
}) => {
  const box = await start(set('urls.deny=*/denied'));
  const blocked = await collectBlocked(box);
  const denied = site.page(solid(RED), '/denied');
  const id = await box.open(site.page(solid(RED)));
  await box.evaluate(id, 'window.mark = 1');
  for (const url of [denied, site.redirect(denied)]) {
    await box.evaluate(id, `location = '${url}'`);
    await blocked.next('url', denied);
    await box.loaded(id);
    expect(await box.evaluate(id, 'window.mark')).toBe(1);
  }
  await box.evaluate(id, `void open('${denied}?popup')`);
  await blocked.next('url', `${denied}?popup`);

  for (const url of [denied.replace('//', '//user:secret@'), site.redirect(denied)]) {
    expect(await load(box, id, url)).toMatchObject(failure('ERR_BLOCKED_BY_CLIENT'));
    await blocked.next('url', denied);
  }
  expect(site.requests.join()).not.toContain('denied');
});

test('a handed-off video is bound by the lists, and has the user agent', async ({
  start,
  site,
}) => {
  const box = await start(set('urls.deny=*/denied', 'network.user_agent=Box/1.0'));
  const videos = await box.collect('VIDEO_EV_URI');
  const id = await box.open(site.page(solid(RED)));
  const play = (path: string) =>
    `document.body.appendChild(Object.assign(document.createElement('video'), { src: '${path}' })).play()`;
  expect(await box.evaluate(id, `${play('/denied/a.mp4')}.catch(() => 'refused')`)).toBe('refused');
  await box.evaluate(id, `void ${play('/a.mp4')}`);
  await eventually(() => videos).toMatchObject([
    { data: site.url('/a.mp4'), details: { user_agent: 'Box/1.0' } },
  ]);
});

test('headers go to their origin alone, and the user agent everywhere', async ({ start, site }) => {
  const headers = `network.headers={ "${site.url('')}" = { X-Room = "12", accept-language = "eo" } }`;
  const box = await start(set(headers, 'network.user_agent=Box/1.0'));
  const other = (path: string) => `http://localhost:${site.port}${path}`;
  const id = await box.open(site.page(solid(RED), '/page'));
  for (const script of [
    connecting(site.url('/socket')),
    ...inWorkers(site, fetching('/worker')),
    fetching(site.redirect(other('/fetched'))),
    embedding('iframe', site.redirect(other('/framed'))),
  ])
    await box.evaluate(id, `${script}.then(() => 0)`);
  await load(box, id, site.redirect(other('/left')));

  const own = { 'x-room': '12', 'accept-language': 'eo', 'user-agent': 'Box/1.0' };
  for (const path of ['/page', '/socket', '/worker'])
    expect(site.headers.get(path), path).toMatchObject(own);
  for (const path of ['/fetched', '/framed', '/left']) {
    expect(site.headers.get(path), path).toMatchObject({ 'user-agent': 'Box/1.0' });
    expect(site.headers.get(path), path).not.toHaveProperty('x-room');
  }
});

test('pages go through the proxy, but not to loopback', async ({ start, site }) => {
  const proxy = await new Site().start();
  proxy.page('<title>by proxy</title>', 'http://portal.invalid/');
  const box = await start(set(`network.proxy=${proxy.url('')}`));
  const id = await box.open('http://portal.invalid/');
  expect(await box.evaluate(id, 'document.title')).toBe('by proxy');
  await box.open(site.page(solid(RED)));
  expect(proxy.requests.join()).not.toContain('127.0.0.1');
  proxy.stop();
});

test('pages from the internet reach the box, until permissions.local_network names who may', async ({
  start,
  site,
}) => {
  const proxy = await new Site().start();
  // These names are too long for DNS, so no server is asked for them.
  const [portal, stranger] = ['p', 's'].map((letter) => `http://${letter.repeat(64)}.invalid`);
  for (const origin of [portal, stranger]) proxy.page('<p>', `${origin}/`);
  const reach = async (box, url: string, name: string) => {
    const id = await box.open(url);
    const target = (way: string) => site.url(`/${name}-${way}`);
    await box.evaluate(id, fetching(target('fetch')));
    await box.evaluate(id, connecting(target('socket')));
    for (const tag of ['img', 'iframe']) await box.evaluate(id, embedding(tag, target(tag)));
    return site.requests.filter((path) => path.startsWith(`/${name}-`)).length;
  };

  const open = await start(set(`network.proxy=${proxy.url('')}`));
  expect(await reach(open, stranger, 'anybody')).toBe(4);

  const closed = await start(
    set(`network.proxy=${proxy.url('')}`, `permissions.local_network=${portal}`),
  );
  const blocked = await collectBlocked(closed);
  expect(await reach(closed, stranger, 'stranger')).toBe(0);
  await blocked.next('local-network', site.url('/stranger-fetch'));
  expect(await reach(closed, portal, 'portal')).toBe(4);
  expect(await reach(closed, site.foreignPage('<p>'), 'local')).toBe(4);
  proxy.stop();
});

test('a private authority is trusted, and waives nothing', async ({ start, folder }) => {
  const make = (extensions: string, issuer?: Certificate, days?: number) =>
    new Certificate(folder, extensions, issuer, days);
  const elsewhere = `${AUTHORITY}\nnameConstraints=critical,permitted;IP:10.0.0.0/255.0.0.0`;
  const [root, boundRoot] = [make(AUTHORITY), make(elsewhere)];
  const last = make('basicConstraints=critical,CA:true,pathlen:0', root);
  const expired = make(SERVER, root, 0);
  const box = await start(set(`network.authorities=${root.path},${boundRoot.path}`), {
    logs: /ssl_client_socket|cert_verify_proc|^$|^-----|^ERROR: /,
  });
  const id = await box.open(await make(SERVER, make(AUTHORITY, root)).serve());
  // It is valid for all of the second in which it was made.
  await eventually(Date.now).toBeGreaterThan(
    Date.parse(new X509Certificate(expired.chain).validTo) + 1000,
  );

  for (const [certificate, cause] of [
    [make('subjectAltName=DNS:other.invalid', root), 'ERR_CERT_COMMON_NAME_INVALID'],
    [expired, 'ERR_CERT_DATE_INVALID'],
    [make(SERVER, make(AUTHORITY)), 'ERR_CERT_AUTHORITY_INVALID'],
    [make(SERVER, make(SERVER, root)), 'ERR_CERT_'],
    [make(SERVER, make(AUTHORITY, last)), 'ERR_CERT_'],
    [make(SERVER, make(elsewhere, root)), 'ERR_CERT_'],
    [make(SERVER, boundRoot), 'ERR_CERT_'],
  ] as const) {
    expect(await load(box, id, await certificate.serve())).toMatchObject(failure(cause));
  }
});

test('no client certificate is sent', async ({ start, folder }) => {
  const root = new Certificate(folder, AUTHORITY);
  const client = new Certificate(folder, 'extendedKeyUsage=clientAuth', root);
  client.openssl('pkcs12 -export -in cert.pem -inkey key.pem -passout pass: -out both.p12');
  mkdirSync(`${folder}/.pki/nssdb`, { recursive: true });
  const database = ['-d', `sql:${folder}/.pki/nssdb`];
  execFileSync('certutil', [...database, '-N', '--empty-password']);
  execFileSync('certutil', [...database, '-A', '-n', 'root', '-t', 'C,,', '-i', root.path]);
  execFileSync('pk12util', [...database, '-i', `${client.folder}/both.p12`, '-W', '']);

  const box = await start([], { env: { HOME: folder } });
  const asking = { requestCert: true, rejectUnauthorized: false, ca: readFileSync(root.path) };
  const id = await box.open(await new Certificate(folder, SERVER, root).serve(asking));
  expect(await box.evaluate(id, 'document.title')).toBe('anonymous');
});

test('the inspector listens on loopback, and not for pages', async ({ start, site }) => {
  const port = await freePort();
  const box = await start(set(`inspector.port=${port}`), { logs: /DevTools listening/ });
  const blocked = await collectBlocked(box);
  const url = site.page(solid(RED));
  const id = await box.open(url);
  const list = `http://127.0.0.1:${port}/json/list`;
  expect(await (await fetch(list)).json()).toContainEqual(expect.objectContaining({ url }));

  const hex = port.toString(16).toUpperCase().padStart(4, '0');
  const listening = new RegExp(`\\w+(?=:${hex} 0+:0000 0A)`, 'g');
  expect(readFileSync('/proc/net/tcp', 'utf8').match(listening)).toEqual(['0100007F']);
  await box.evaluate(id, fetching(list));
  await blocked.next('url', list);
});

test('a wrong setting is named, and its secret is not', async ({ launch, folder }) => {
  const leaf = new Certificate(folder, SERVER);
  for (const [setting, message] of [
    ['network.proxy=http://user:secret@127.0.0.1:1', /network.proxy must be .* no user name/],
    ['network.headers={ "http://a" = { X-Key = "secret\\n" } }', /value of "X-Key" for http:\/\/a/],
    [`network.authorities=${leaf.path}`, /cert.pem cannot be used .* not an authority's/],
  ] as const) {
    const launcher = launch(set(setting));
    expect(await launcher.ended).toBe(2);
    expect(launcher.output).toMatch(message);
    expect(launcher.output).not.toContain('secret');
  }
});
