import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILTIN } from './support/builtin-player.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { application, HBBTV, serve, xhtml } from './support/hbbtv.ts';
import { BLUE, GREEN, RED } from './support/pages.ts';
import { roughly, serveClips } from './support/video.ts';

const PLANE = `<div style="position:absolute;width:1280px;height:720px;background:${RED}"/>`;
const CORNER = `<div style="position:absolute;left:1120px;top:560px;width:160px;height:160px;background:${GREEN}"/>`;
const FIRST = `<script>var first = [typeof oipfObjectFactory, typeof VK_RED, screen.width, innerWidth,
  /HbbTV/.test(navigator.userAgent)]</script>`;

test('an application is scaled to its widget, and the next ordinary page gets nothing of HbbTV', async ({
  box,
  site,
}) => {
  const policy = { 'content-security-policy': "script-src 'unsafe-inline'" };
  const type = 'Application/VND.HbbTV.xhtml+xml ; charset=UTF-8';
  const id = await box.open(serve(site, '/app', application(FIRST + PLANE + CORNER), type, policy));
  expect(await box.evaluate(id, 'first')).toEqual(['object', 'number', 1280, 1280, true]);
  expect(site.requests.filter((path) => path === '/app')).toHaveLength(1);
  await box.shows(RED, { x: 0, y: 75, width: 800, height: 450 });
  await expect(
    box.evaluate(
      id,
      'new Promise((done) => setTimeout(() => { try { eval("1"); done("ran") } catch { done("refused") } }))',
    ),
  ).resolves.toBe('refused');

  await box.client.setSizeAbsolute({ id, width: 700, height: 180 });
  await box.shows(RED, { x: 190, y: 0, width: 320, height: 180 });
  expect(await box.evaluate(id, 'document.documentElement.clientWidth')).toBe(1280);
  await box.evaluate(id, 'app.hide()');
  await box.shows(RED, undefined);
  await box.evaluate(id, 'app.show()');
  await box.shows(RED, { x: 190, y: 0, width: 320, height: 180 });

  // This is beyond Chromium's smallest zoom.
  await box.client.setSizeAbsolute({ id, width: 700, height: 90 });
  await box.showsAbout(GREEN, { x: 410, y: 70, width: 20, height: 20 });

  const ordinary = site.page(`<!doctype html><html style="background:${BLUE}">${FIRST}`);
  await box.evaluate(id, `location = '${ordinary}'`);
  await box.shows(BLUE, { x: 0, y: 0, width: 700, height: 90 });
  expect(await box.evaluate(id, 'first')).toEqual(['undefined', 'undefined', 800, 700, false]);
});

test('careless markup, other charsets, frames and files load', async ({ box, site, folder }) => {
  const framed = site.page('<script>parent.framed = KeyEvent.VK_BLUE</script>');
  const careless = xhtml(`<script src="${site.script('var runs = (self.runs ?? 0) + 1')}"/>
    <p id="text">é&nbsp;&euro; & <B>more<br></p><script>if (1 < 2 && runs) var isRun = true</script>
    <iframe src="${framed}?a=1&b=2"/>`);
  const type = 'application/ce-html+xml;charset="iso-8859-1"';
  const id = await box.open(serve(site, '/careless', Buffer.from(careless, 'latin1'), type));
  expect(
    await box.evaluate(
      id,
      `const text = document.getElementById('text');
       text.insertAdjacentHTML('beforeend', '<i>&copy;');
       [text.textContent, text.tagName, runs, isRun, framed]`,
    ),
  ).toEqual(['é\u00a0€ & more©', 'p', 1, true, 406]);

  writeFileSync(join(folder, 'local.cehtml'), xhtml(`${FIRST}<p id="text">&uuml;</p>`));
  const local = await box.open(`file://${folder}/local.cehtml`);
  expect(await box.evaluate(local, '[document.querySelector("p").textContent, ...first]')).toEqual([
    'ü',
    ...['object', 'number', 1280, 1280, true],
  ]);
});

test('the keyset decides which keys an application gets, and who moves the focus', async ({
  box,
  site,
}) => {
  const links = ['a', 'b', 'c'].map((name) => `<p><a id="${name}" href="#">${name}</a></p>`);
  const sheet = serve(site, '/nav.css', 'p > #b { nav-right: #c } a { nav-right: #a }', 'text/css');
  const page = application(links.join(''), `<link rel="stylesheet" href="${sheet}"/>`);
  const portal = site.page('<p>Portal');
  const id = await box.open(portal);
  await box.client.setURL({ id, url: serve(site, '/keys', page) });
  await box.loaded(id);
  const press = async (...names: string[]) => {
    for (const key of names) await box.client.sendKeyEvent({ key });
    return box.evaluate(id, 'keys.splice(0)');
  };

  await box.evaluate(
    id,
    'const { keyset } = app.privateData; keyset.setValue(keyset.RED | keyset.NAVIGATION)',
  );
  expect(await press('ColorF0Red', 'ColorF1Green', '5', 'BrowserBack')).toEqual(
    [403, 461].flatMap((code) => [`down ${code}`, `press ${code}`, `up ${code}`]),
  );
  await press('ArrowDown', 'ArrowDown');
  expect(await box.evaluate(id, 'document.activeElement.id')).toBe('b');
  await press('ArrowRight');
  expect(await box.evaluate(id, 'document.activeElement.id')).toBe('c');

  await box.evaluate(id, 'app.privateData.keyset.setValue(0x400, [VK_GUIDE])');
  expect(await press('ArrowUp', 'ChannelUp', 'Guide')).toEqual(['down 458', 'press 458', 'up 458']);
  await box.client.sendKeyEvent({ key: 'BrowserBack' });
  await eventually(async () => (await box.window(id)).url).toBe(portal);
});

test('applications start and end one another', async ({ box, site }) => {
  const named = (name: string) =>
    serve(site, `/${name}`, application('', `<title>${name}</title>`));
  const [portal] = ['portal', 'game', 'level'].map(named);
  const ait = `<ServiceDiscovery xmlns="urn:dvb:mhp:2009"><Application><controlCode>AUTOSTART</controlCode>
    <URLBase>${site.url('/')}</URLBase><applicationLocation>game</applicationLocation></Application></ServiceDiscovery>`;
  serve(site, '/ait', ait, 'application/vnd.dvb.ait+xml');
  const id = await box.open(portal);
  const run = async (script: string, title: string) => {
    await box.evaluate(id, `void setTimeout(() => { ${script} })`);
    await eventually(async () => (await box.window(id)).title).toBe(title);
    await box.loaded(id);
  };

  expect(
    await box.evaluate(
      id,
      `['dvb://current.ait/1.2', 'javascript:1', 'file:///etc/hostname'].map((url) => app.createApplication(url))`,
    ),
  ).toEqual([null, null, null]);
  await run(`app.createApplication('ait') && app.destroyApplication()`, 'game');
  expect(site.headers.get('/game')!['user-agent']).toMatch(/ HbbTV\/1\.2\.1 \(;Mullion;/);
  await run(`location = 'level'`, 'level');
  await run('app.destroyApplication()', 'portal');

  const broadcast = `new Promise((done) => {
    const tuner = oipfObjectFactory.createVideoBroadcastObject();
    tuner.bindToCurrentChannel();
    tuner.onPlayStateChange = (...given) => done([...given, oipfObjectFactory.isObjectSupported(tuner.type)]);
  })`;
  expect(await box.evaluate(id, broadcast)).toEqual([0, 100, false]);
  await box.evaluate(id, 'void setTimeout(() => app.destroyApplication())');
  await eventually(() => box.stack()).toEqual([]);
});

test('a middleware gets the video of an A/V control object, with its place', async ({
  box,
  site,
}) => {
  const received = await box.collect('VIDEO_EV_URI');
  const object =
    '<object type="video/mpeg" style="position:absolute;left:160px;top:80px;width:640px;height:360px"/>';
  const id = await box.open(serve(site, '/app', application(object)));
  await box.evaluate(id, `const v = document.body.lastChild; v.data = 'live'; v.play(1)`);
  await eventually(() => received[0]?.details).toMatchObject({
    mime_type: 'video/mp2t',
    rectangle: { x: 100, y: 125, width: 400, height: 225 },
    user_agent: expect.stringContaining('HbbTV/'),
  });
});

test('the A/V control object plays through the built-in player, in its own place', async ({
  start,
  site,
}) => {
  const box = await start([...BUILTIN, '--set=hbbtv.country=CHE', '--set=hbbtv.announce=true']);
  const fetches = serveClips(site);
  const object = `<object id="v" type="video/mp4" data="/clip.mp4"
    style="position:absolute;left:160px;top:80px;width:640px;height:360px">No video</object>
    <script>var states = [], v = document.getElementById('v');
    v.onPlayStateChange = (state) => state === 4 || state === states.at(-1) || states.push(state)</script>`;
  const id = await box.open(serve(site, '/player', application(PLANE + object), HBBTV));
  expect(site.headers.get('/player')!['user-agent']).toContain('HbbTV/');
  const states = () => box.evaluate(id, 'states');
  const colourAt = async (x: number, y: number) => roughly((await box.picture()).rgb(x, y));
  const player = async () => (await box.client.getScene()).windows.find((one) => one.id !== id);
  expect(
    await box.evaluate(id, 'oipfObjectFactory.createConfigurationObject().configuration'),
  ).toMatchObject({ countryId: 'CHE', preferredAudioLanguage: 'eng' });

  await box.evaluate(id, 'v.play(0)');
  await eventually(states).toEqual([3, 2]);
  await box.evaluate(id, 'v.seek(100)');
  await eventually(() => colourAt(300, 237)).toBe('#00ff00');
  await eventually(player).toMatchObject({ x: 100, y: 125, width: 400, height: 225 });
  await box.client.setSizeAbsolute({ id, width: 640, height: 360 });
  await eventually(player).toMatchObject({ x: 80, y: 40, width: 320, height: 180 });
  await box.evaluate(id, 'v.setFullScreen(true)');
  await eventually(player).toMatchObject({ x: 0, y: 0, width: 640, height: 360 });

  await box.evaluate(id, 'v.seek(v.playTime - 500), v.play(1)');
  await eventually(states).toEqual([3, 2, 1, 5]);
  await box.evaluate(id, `v.data = 'missing.mp4', v.play(1)`);
  await eventually(states).toEqual([3, 2, 1, 5, 0, 3, 6]);
  expect(await box.evaluate(id, 'v.error')).toBe(5);
  await box.shows(RED, { x: 0, y: 0, width: 640, height: 360 });

  const made = `const made = document.createElement('object');
    document.body.append(made);
    made.type = 'video/mpeg4', made.data = 'clip.mp4', made.play(1);
    [made.playState, frames.length]`;
  expect(await box.evaluate(id, made)).toEqual([3, 0]);
  await eventually(() => box.evaluate(id, 'document.body.lastChild.playTime')).toBeGreaterThan(0);
  expect(fetches.filter((one) => one['sec-fetch-dest'] === 'object')).toEqual([]);
});
