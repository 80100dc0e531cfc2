import { readdirSync } from 'node:fs';
import { trustedCertificate } from './support/authority.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { keyboardIs } from './support/keyboard.ts';
import { field, GREEN, RED, solid } from './support/pages.ts';
import { COUNT, each, filesWith, SECRET, serveStorage, STORE } from './support/storage.ts';

const set = (...settings: string[]) => settings.flatMap((one) => ['--set', one]);
const CORNER = { width: 100, height: 100 };

test('each profile has its own stores, on the disk or in memory, and is erased alone', async ({
  start,
  site,
}) => {
  const flags = set('profiles.lobby.in_memory=true', 'profiles.Room-12.keep_session_cookies=true');
  const url = serveStorage(site);
  const first = await start(flags);
  const lobby = await first.open(url, { profile: 'lobby' });
  await first.evaluate(lobby, STORE);
  const ids = { room: await first.open(url, { profile: 'Room-12' }), own: await first.open(url) };
  for (const id of Object.values(ids)) expect(await first.evaluate(id, COUNT)).toEqual(each(0));
  await first.evaluate(ids.own, 'void (window.popup = open(location))');
  await eventually(() => first.evaluate(ids.own, 'opener !== null')).toBe(true);
  expect((await first.client.getScene()).windows.map(({ profile }) => profile)).toEqual([
    'lobby',
    'Room-12',
    'default',
  ]);
  await first.client.deleteUserData({ profile: 'default' });
  expect(await first.evaluate(lobby, COUNT)).toEqual(each(1));
  expect(await filesWith(SECRET, first.dataDir)).toBe('');

  for (const id of Object.values(ids))
    await first.evaluate(id, `${STORE}.then(() => (document.cookie = 'login=1'))`);
  await eventually(() => filesWith('"login"', first.dataDir)).not.toBe('');
  await first.launcher.stop();

  const box = await start([...flags, '--data-dir', first.dataDir]);
  const cookiesIn = async (profile: string) =>
    (await box.evaluate(await box.open(url, { profile }), 'document.cookie')).match(/\w+(?==)/g);
  expect((await cookiesIn('Room-12')).sort()).toEqual(['kept', 'login']);
  expect([await cookiesIn(''), await cookiesIn('lobby')]).toEqual([['kept'], null]);
  await box.launcher.stop();

  // No widget has opened the second profile in this run.
  const last = await start(['--data-dir', first.dataDir]);
  const folder = `${first.dataDir}/profile-v1/profiles`;
  expect(readdirSync(folder)).toEqual(['+Room-12']);
  await last.client.deleteUserData();
  expect(readdirSync(folder)).toEqual([]);
});

/** Writes without a break from each kind of script, and leaves a mark in each cache of the network. */
function hoardingPage(site) {
  const mark = `atob('${btoa(SECRET)}')`;
  site.route('/cookie', (request, response) =>
    response
      .writeHead(200, { 'set-cookie': `${request.url.split('?')[1]}=${SECRET}; max-age=999` })
      .end(),
  );
  const busy = (name: string) => `for (;;) try {
    const request = new XMLHttpRequest();
    request.open('GET', '/cookie?${name}', false);
    request.send();
    if (self.localStorage) for (let turn = 0; turn < 200; turn++) localStorage['k' + turn] = ${mark} + Math.random();
  } catch {}`;
  const service = site.script(`onmessage = (event) => event.waitUntil(new Promise(() => {}));
    setInterval(() => {
      fetch('/cookie?service').catch(() => {});
      indexedDB.open(${mark});
    }, 5)`);
  const frame = site.foreignPage(`<script>setTimeout(() => { ${busy('frame')} })</script>`);
  return site.page(`<iframe src="${frame}"></iframe><script type="module">
    window.name = ${mark};
    const file = await (await navigator.storage.getDirectory()).getFileHandle('open', { create: true });
    await (window.writing = await file.createWritable()).write(${mark});
    await (await navigator.storageBuckets.open('bucket')).caches.open(${mark});
    await navigator.serviceWorker.register('${service}', { scope: '/nowhere/' }).then(async (one) => {
      while (!one.active) await new Promise((done) => setTimeout(done, 10));
      one.active.postMessage('');
    });
    const shared = new SharedWorker('${site.script(`onconnect = ({ source }) => { source.postMessage(''); ${busy('shared')} }`)}');
    const own = new Worker('${site.script(`postMessage(''); ${busy('worker')}`)}');
    await Promise.all([shared.port, own].map((one) => new Promise((done) => (one.onmessage = done))));
    setTimeout(() => { ${busy('page')} });
  </script>`);
}

for (const inMemory of [false, true]) {
  test(`no script keeps anything across a reset ${inMemory ? 'in memory' : 'on the disk'}, and no other profile notices`, async ({
    start,
    site,
  }) => {
    const box = await start(set(`profiles.guest.in_memory=${inMemory}`));
    const [url, hoarding] = [serveStorage(site), hoardingPage(site)];
    const portal = await box.open(url, CORNER);
    await box.evaluate(portal, `window.alive = ${STORE}`);
    const home = site.page(solid(GREEN));
    const id = await box.open(home, { profile: 'guest', x: 100, width: 700 });
    await box.evaluate(id, `${STORE}.then(() => void open('${hoarding}'))`);
    const writers = () =>
      new Set(site.requests.flatMap((path) => /cookie\?(.*)/.exec(path)?.[1] ?? []));
    await eventually(writers).toEqual(new Set(['frame', 'service', 'shared', 'worker', 'page']));
    const received = await box.collect('EV_WIDGET', 'SYSTEM_EV_PROFILE_RESET');

    await box.client.resetProfile({ profile: 'guest' });
    await box.loaded(id);
    await box.shows(GREEN, { ...SCREEN, x: 100, width: 700 });
    const left = `[location.href, name, history.length, opener]`;
    expect(await box.evaluate(id, left)).toEqual([home, '', 1, null]);
    expect(await box.evaluate(id, 'navigator.storageBuckets.keys()')).toEqual([]);
    expect(await box.evaluate(id, COUNT)).toEqual(each(0));
    const framing = `<iframe src="${site.foreignPage('<script>top.postMessage(localStorage.length, "*")</script>')}"></iframe>`;
    const other = await box.open(site.page(solid(RED, framing)), { profile: 'guest' });
    await eventually(() => box.evaluate(other, 'log.filter(Number.isInteger)')).toEqual([0]);

    expect(await box.evaluate(portal, COUNT)).toEqual(each(1));
    expect(await box.evaluate(portal, 'Boolean(window.alive)')).toBe(true);
    await eventually(() => received.map(({ details }) => details)).toContainEqual({
      profile: 'guest',
      cause: 'call',
    });
    const isUnwanted = ({ name, data }) => data === String(portal) || /CRASHED|CLOSED/.test(name);
    expect(received.filter(isUnwanted)).toEqual([]);
    await box.client.deleteUserData({ profile: 'default' });
    await box.launcher.stop();
    expect(await filesWith(SECRET, box.dataDir)).toBe('');
  });
}

test("a reset leaves nothing in the network's caches", async ({ start, site }) => {
  const box = await start(set('dialogs.timeout_ms=0'));
  const seen: string[] = [];
  const sockets = new Set();
  const serve = (path: string, answer) =>
    site.route(path, (request, response) => {
      const { method, headers, socket } = request;
      const marks = ['if-none-match', 'authorization', 'sec-ch-ua-model'].filter(
        (one) => headers[one],
      );
      seen.push([method, path, ...marks].join(' '));
      sockets.add(socket);
      response.writeHead(...answer(headers)).end('text');
    });
  serve('/etag', () => [200, { etag: '"guest"', 'cache-control': 'no-cache' }]);
  serve('/moved', () => [301, { location: '/etag' }]);
  serve('/login', ({ authorization }) => [
    authorization ? 200 : 401,
    { 'www-authenticate': 'Basic' },
  ]);
  const cors = { 'access-control-allow-origin': '*', 'access-control-allow-methods': 'PUT' };
  const foreign = serve('/cors', () => [200, { ...cors, 'access-control-max-age': 999 }]);
  const home = serve('/home', () => [
    200,
    { 'accept-ch': 'sec-ch-ua-model', 'content-type': 'text/html' },
  ]);
  const id = await box.open(home, { profile: 'guest' });
  const visit = async () => {
    await box.evaluate(
      id,
      `(async () => {
        for (const path of ['/moved', '/login']) await (await fetch(path)).text();
        await (await fetch('${foreign.replace('127.0.0.1', 'localhost')}', { method: 'PUT' })).text();
      })()`,
    );
    return seen.splice(0);
  };
  const asStranger = await visit();
  await box.evaluate(
    id,
    `new Promise((done) => {
      const request = Object.assign(new XMLHttpRequest(), { onloadend: () => done() });
      request.open('GET', '/login', true, 'guest', 'pass');
      request.send();
    })`,
  );
  expect(await visit()).toEqual(expect.arrayContaining(['GET /etag if-none-match authorization']));
  const earlier = [...sockets];
  sockets.clear();

  await box.client.resetProfile({ profile: 'guest' });
  await box.loaded(id);
  expect(await visit()).toEqual(asStranger);
  expect(earlier.filter((socket) => sockets.has(socket))).toEqual([]);
});

test('after a reset, no TLS session is resumed', async ({ start, folder }) => {
  const { certificate, flags } = trustedCertificate(folder);
  const box = await start(flags);
  const id = await box.open(await certificate.serve(), { profile: 'guest' });
  await eventually(async () => {
    certificate.closeConnections();
    await box.evaluate(id, `fetch('/').then(() => 0)`);
    return certificate.wasResumed.at(-1);
  }).toBe(true);
  certificate.wasResumed.length = 0;
  await box.client.resetProfile({ profile: 'guest' });
  await box.loaded(id);
  expect(certificate.wasResumed[0]).toBe(false);
});

test('a reset empties the clipboard, and closes the keyboard over what was typed', async ({
  start,
  site,
}) => {
  const box = await start();
  await box.probe.plug({ keyboard: true });
  const id = await box.open(site.page(solid(GREEN, field())), { profile: 'guest' });
  const control = (key: string) => box.client.sendKeyEvent({ key, modifiers: ['Control'] });
  const value = () => box.evaluate(id, 'field.value');
  await box.client.clickCursorAbsolute({ x: 20, y: 20 });
  await keyboardIs(box, 'open');
  await box.client.sendUTF8Char({ utf8Char: 'x' });
  for (const key of ['a', 'x', 'v', 'v']) await control(key);
  await eventually(value).toBe('xx');

  await box.client.resetProfile({ profile: 'guest' });
  await box.loaded(id);
  await keyboardIs(box, 'closed');
  await box.client.clickCursorAbsolute({ x: 20, y: 20 });
  await control('v');
  await box.client.sendUTF8Char({ utf8Char: 'y' });
  await eventually(value).toBe('y');
});

test('a restarted browser keeps names and profiles, and does the reset that it owes', async ({
  start,
  site,
}) => {
  const [url, home] = [serveStorage(site), site.page(solid(GREEN))];
  const app = { url: home, start: true, profile: 'visitor', reset_after_ms: 600_000 };
  const flags = set(...Object.entries(app).map(([key, value]) => `apps.desk.${key}=${value}`));
  const box = await start(flags, { logs: /starting again/ });
  await box.loaded(1);
  await box.client.sendUTF8Char({ utf8Char: 'x' });
  await box.evaluate(1, `localStorage.kept = 1; location = '${site.page(solid(RED))}'`);
  await box.shows(RED, SCREEN);
  const guest = await box.open(url, { ...CORNER, name: 'tv', profile: 'guest' });
  await box.evaluate(guest, `document.cookie = 'kept=${SECRET}; max-age=999'`);
  await eventually(() => filesWith(SECRET, box.dataDir)).not.toBe('');
  const received = await box.collect('SYSTEM_EV_STARTED');

  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(() => received.length).toBe(1);
  for (const id of [1, guest]) await box.loaded(id);
  expect(await box.evaluate(1, '[location.href, localStorage.length]')).toEqual([home, 0]);
  expect(await box.evaluate(guest, 'document.cookie')).toContain(SECRET);
  expect(await box.client.newWidgetFullScreen({ url, name: 'tv' })).toMatchObject({
    code: 1,
    id: guest,
  });
  expect(await box.stack()).toEqual([1, guest]);
});
