// relayVideo. The test is the player, and fetches what a player would.
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { gzipSync } from 'node:zlib';
import { Code } from '../src/client/index.ts';
import { Certificate, SERVER, trustedCertificate } from './support/authority.ts';
import { collectBlocked } from './support/blocked.ts';
import type { Box } from './support/box.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { Site } from './support/site.ts';

const set = (...settings: string[]) => settings.flatMap((setting) => ['--set', setting]);
const playing = (src: string, attributes = '') =>
  `<video id="v" src="${src}" ${attributes}></video><script>v.play().catch(() => 0)</script>`;

/** Gives a function that opens a page, and calls relayVideo for the video that it starts. */
async function relayIn(box: Box) {
  const videos = await box.collect('VIDEO_EV_URI');
  return async (url: string) => {
    const id = await box.open(url);
    await eventually(() => videos.length).toBe(1);
    const videoId = videos.pop()!.details.video_id;
    await box.client.setVideoState({ videoId, buffering: true });
    return { id, videoId, ...(await box.client.call('relayVideo', { videoId })) };
  };
}

const answer =
  (body: string | Buffer, headers = {}, status = 200) =>
  (_request, response) =>
    response.writeHead(status, headers).end(body);

/** Serves a playlist of these URLs. */
const playlist = (site: Site, path: string, urls: string[], headers = {}) =>
  site.route(path, answer(`#EXTM3U\n${urls.join('\n')}`, headers));

async function segmentsOf(uri: string) {
  return (await (await fetch(uri)).text()).trim().split('\n').slice(1);
}

async function statusesOf(urls: string[]) {
  const statuses: number[] = [];
  for (const url of urls) statuses.push((await fetch(url)).status);
  return statuses;
}

test('cookies, logins and the referrer go where they would from the page', async ({
  box,
  site,
}) => {
  const relay = await relayIn(box);
  const foreign = (url: string) => url.replace('127.0.0.1', 'localhost');
  const cookies = (path: string) => site.headers.get(path)!.cookie?.split('; ').sort().join(' ');
  const baked = ['lax=1', 'strict=1; SameSite=Strict', 'none=1; SameSite=None; Secure; HttpOnly'];
  const bake = site.route(
    '/bake',
    answer('<p>', { 'set-cookie': [...baked, 'deep=1; Path=/deep'] }),
  );
  await box.open(bake);
  await box.open(foreign(bake));
  const urls = ['/a.ts', '/deep/b.ts', foreign(site.url('/c.ts'))];
  urls.push(site.redirect(foreign(site.url('/d.ts'))));
  playlist(site, '/list.m3u8', urls, { 'set-cookie': 'token=1' });

  const page = site.page(playing('/list.m3u8'));
  const first = await relay(page);
  expect(first.uri).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\w{32}\/.*\/list\.m3u8$/);
  expect((await fetch(first.uri)).headers.has('set-cookie')).toBe(false);
  await statusesOf(await segmentsOf(first.uri));
  expect(['/a.ts', '/deep/b.ts', '/c.ts', '/d.ts'].map(cookies)).toEqual([
    'lax=1 none=1 strict=1 token=1',
    'deep=1 lax=1 none=1 strict=1 token=1',
    'none=1',
    'none=1',
  ]);
  expect(await box.evaluate(first.id, 'document.cookie')).toContain('token=1');
  const referrers = ['/a.ts', '/d.ts'].map((path) => site.headers.get(path)!.referer);
  expect(referrers).toEqual([page, site.url('/')]);

  // Within another site's page, a SameSite cookie is neither sent nor kept.
  const offered = ['refused=1', 'kept=1; SameSite=None; Secure'];
  playlist(site, '/framed.m3u8', ['/e.ts'], { 'set-cookie': offered });
  const frame = `<iframe src="${site.page(playing('/framed.m3u8'))}"></iframe>`;
  await statusesOf(await segmentsOf((await relay(site.foreignPage(frame))).uri));
  expect(cookies('/e.ts')).toBe('kept=1 none=1');
  expect(await box.evaluate(first.id, 'document.cookie')).not.toContain('refused');

  const anonymous = await relay(site.page(playing('/list.m3u8', 'crossorigin="anonymous"')));
  await statusesOf(await segmentsOf(anonymous.uri));
  expect([cookies('/a.ts'), cookies('/c.ts')]).toEqual([expect.stringMatching(/lax/), undefined]);

  const guard = (path: string, login: string, body: string) =>
    site.route(path, (request, response) => {
      const isRight = request.headers.authorization === `Basic ${btoa(login)}`;
      const challenge = { 'www-authenticate': `Basic realm="${login.length}"` };
      response.writeHead(isRight ? 200 : 401, challenge).end(body);
    });
  guard('/own/a.ts', 'me:p@ss', 'a');
  const own = guard('/own/list.m3u8', 'me:p@ss', '#EXTM3U\na.ts');
  const wrong = await relay(site.page(playing(own.replace('//', '//me:wrong@'))));
  expect(site.requests, 'The page does not fetch it too').not.toContain('/own/list.m3u8');
  expect(await statusesOf([wrong.uri])).toEqual([401]);
  const right = await relay(site.page(playing(own.replace('//', '//me:p%40ss@'))));
  expect(right.uri).not.toContain('me:');
  expect(await statusesOf(await segmentsOf(right.uri))).toEqual([200]);
  guard('/club/a.mp4', 'member:secret', 'a');
  const club = guard(
    '/club/page',
    'member:secret',
    `<!doctype html>${playing(site.url('/club/a.mp4'))}`,
  );
  expect(await statusesOf([(await relay(club.replace('//', '//member:secret@'))).uri])).toEqual([
    200,
  ]);
});

test('the relay streams what is asked for, until its video is over', async ({ box, site }) => {
  const relay = await relayIn(box);
  const { uri, videoId } = await relay(site.page(playing('/films/a.mp4')));
  const beside = (name: string) => new URL(name, uri).href;
  expect((await box.client.relayVideo({ videoId })).uri).toBe(uri);

  site.route(
    '/films/a.mp4',
    answer('2345', { 'content-range': 'bytes 2-5/9', 'content-length': 4 }, 206),
  );
  const part = await fetch(uri, { headers: { range: 'bytes=2-5', cookie: 'own=1' } });
  const { status, headers } = part;
  const got = [
    status,
    headers.get('content-range'),
    headers.get('content-length'),
    await part.text(),
  ];
  expect(got).toEqual([206, 'bytes 2-5/9', '4', '2345']);
  expect(site.headers.get('/films/a.mp4')).toMatchObject({ range: 'bytes=2-5' });
  expect(site.headers.get('/films/a.mp4')).not.toHaveProperty('cookie');
  site.route('/films/b.mp4', answer('', { 'content-length': 99 }));
  const head = await fetch(beside('b.mp4'), { method: 'HEAD' });
  expect(head.headers.get('content-length')).toBe('99');
  expect((await fetch(uri, { method: 'POST' })).status).toBe(405);
  const packed = gzipSync('WEBVTT\n'.repeat(99));
  site.route(
    '/films/a.vtt',
    answer(packed, { 'content-encoding': 'gzip', 'content-length': packed.length }),
  );
  expect(await (await fetch(beside('a.vtt'))).text()).toBe('WEBVTT\n'.repeat(99));

  site.route('/moved/a', answer('<MPD><Location>b</Location></MPD>'));
  site.route('/films/a.mpd', answer('', { location: '/moved/a' }, 302));
  expect(await (await fetch(beside('a.mpd'))).text()).toContain(`>${beside('../moved/b')}<`);
  site.route('/films/spoilt', answer('<MPD><Period></MPD>'));
  site.route('/films/file', answer('', { location: `file://${import.meta.filename}` }, 302));
  const others = ['none', 'spoilt', `../../../file/-${import.meta.filename}`].map(beside);
  const guessed = uri.replace(/\w{32}/, '0'.repeat(32));
  expect(await statusesOf([...others, guessed])).toEqual([404, 502, 403, 404]);
  expect((await fetch(beside('file'))).ok).toBe(false);

  // A player that does not read holds the server back, and one that hangs up ends its request.
  const streams: { sent: number; isClosed: boolean }[] = [];
  site.route('/films/endless', (_request, response) => {
    const stream = { sent: 0, isClosed: false };
    streams.push(stream);
    const send = () => response.write(Buffer.alloc(2 ** 20, ++stream.sent));
    response.setHeader('cache-control', 'no-store');
    response.on('drain', send).on('close', () => (stream.isClosed = true));
    send();
  });
  const open = async () => (await once(get(beside('endless')), 'response'))[0].on('error', () => 0);
  const [unread] = [await open(), await open()];
  let before = 0;
  await expect.poll(() => before === (before = streams[0].sent), { intervals: [200] }).toBe(true);
  expect(before).toBeLessThan(40);
  unread.destroy();
  await eventually(() => streams).toMatchObject([{ isClosed: true }, { isClosed: false }]);

  await box.client.setVideoState({ videoId, error: 'Enough.' });
  await eventually(() => streams[1].isClosed).toBe(true);
  await expect(fetch(uri)).rejects.toThrow();
  expect(await box.client.call('relayVideo', { videoId })).toMatchObject({
    code: Code.ERR_INVALID_ID,
  });
});

test("the operator's rules hold for each request of a video", async ({ start, site, folder }) => {
  const proxy = await new Site().start();
  const { certificate, flags } = trustedCertificate(folder);
  const [trusted, untrusted] = [
    await certificate.serve(),
    await new Certificate(folder, SERVER).serve(),
  ];
  const box = await start(
    [
      ...flags,
      ...set(`network.proxy=${proxy.url('')}`, 'network.user_agent=Box/1.0'),
      ...set(`network.headers={ "${site.url('')}" = { X-Room = "12" } }`),
      ...set('urls.allow=127.0.0.1,*.invalid', 'urls.deny=*/denied'),
      ...set('permissions.local_network=http://granted.invalid'),
      ...set('log.level=debug'),
    ],
    { logs: /./, endsByItself: true },
  );
  const [relay, blocked] = [await relayIn(box), await collectBlocked(box)];
  const denied = site.url('/denied/a.ts');
  const segments = [
    site.route('/a.ts', answer('a')),
    site.redirect('http://cdn.invalid/b.ts'),
    trusted,
    `${untrusted}?hush`,
    denied,
    site.redirect(denied),
  ];
  proxy.route('http://cdn.invalid/b.ts', answer('b'));
  playlist(proxy, 'http://cdn.invalid/list.m3u8', segments);
  for (const host of ['granted', 'other']) {
    proxy.page(playing('http://cdn.invalid/list.m3u8'), `http://${host}.invalid/`);
    proxy.page(playing('rtsp://127.0.0.1/live'), `http://${host}.invalid/stream`);
  }

  const { uri } = await relay('http://granted.invalid/');
  expect(await statusesOf(await segmentsOf(uri))).toEqual([200, 200, 200, 502, 403, 403]);
  await blocked.next('url', denied);
  expect(site.requests.join()).not.toContain('denied');
  expect(site.headers.get('/a.ts')).toMatchObject({ 'x-room': '12', 'user-agent': 'Box/1.0' });
  expect(proxy.headers.get('http://cdn.invalid/b.ts')).not.toHaveProperty('x-room');

  await box.open(site.page(playing('/denied/first.mp4')));
  await blocked.next('url', site.url('/denied/first.mp4'));

  const [local] = await segmentsOf((await relay('http://other.invalid/')).uri);
  expect(await statusesOf([local])).toEqual([403]);
  await blocked.next('local-network', segments[0]);

  const refused = { code: Code.ERR_INVALID_URL };
  expect((await relay('http://granted.invalid/stream')).uri).toBe('rtsp://127.0.0.1/live');
  expect(await relay('http://other.invalid/stream')).toMatchObject(refused);
  expect(await relay(site.page(playing('udp://239.1.1.1:1234')))).toMatchObject(refused);
  await blocked.next('url', 'udp://239.1.1.1:1234');

  mkdirSync(`${folder}/app`);
  const write = (path: string, text: string) => {
    writeFileSync(`${folder}/${path}`, text);
    return `file://${folder}/${path}`;
  };
  const relayFile = (url: string) => relay(write('app/page.html', playing(url)));
  const [inside, outside] = [write('app/a.mp4', 'inside'), write('b.mp4', 'outside')];
  expect((await relayFile(inside)).uri).toBe(inside);
  expect(await relayFile(outside)).toMatchObject(refused);
  await blocked.next('file', outside);
  const list = await relayFile(write('app/a.m3u8', `#EXTM3U\na.mp4\n../b.mp4\n${denied}`));
  const files = await segmentsOf(list.uri);
  expect(await statusesOf(files)).toEqual([200, 403, 403]);
  expect(await (await fetch(files[0], { headers: { range: 'bytes=2-4' } })).text()).toBe('sid');

  expect(box.launcher.output).toContain('ERR_CERT_AUTHORITY_INVALID');
  expect(box.launcher.output).not.toMatch(new RegExp(`hush|${/\w{32}/.exec(uri)![0]}`));
  proxy.stop();
});
