// What Mullion injects works whatever a page does to its globals and prototypes.
import { readFileSync } from 'node:fs';
import { ROOT } from '../scripts/launch.ts';
import { collectBlocked } from './support/blocked.ts';
import { FOCUS, SURFACE } from './support/colours.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { keyboardIs } from './support/keyboard.ts';
import { POISON } from './support/poison.ts';
import { CLIP, collectVideoEvents, serveClips, video } from './support/video.ts';
import { Viewer } from './support/viewer.ts';

const library = (path: string) => readFileSync(`${ROOT}node_modules/${path}`, 'utf8');

const VARIABLES = `var URL = '/api/', origin = 'here', JSON = {}, Event = 1, parent = null, screen = 'home';`;
const SCRIPTS = {
  Bluebird: library('bluebird/js/browser/bluebird.min.js'),
  'zone.js': library('zone.js/bundles/zone.umd.min.js'),
  'core-js': library('core-js-bundle/minified.js'),
  'variables with common names': VARIABLES,
};

test('a video plays beside common libraries, in the page and by the player', async ({
  start,
  site,
}) => {
  serveClips(site);
  const box = await start(['--set', `bridge.origins=${site.url('')}`]);
  const id = await box.open('about:blank');
  const play = async (code: string, source = CLIP) => {
    const html = `<script src="${site.script(code)}"></script>${video(source)}`;
    await box.client.setURL({ id, url: site.page(html) });
    await box.loaded(id);
    return box.evaluate(id, 'v.play().then(() => [v.paused, v.videoWidth > 0])');
  };

  expect(await play(VARIABLES, `src="/clip.webm"`)).toEqual([false, true]);
  const middleware = await collectVideoEvents(box);
  for (const [name, code] of Object.entries(SCRIPTS)) {
    expect(await play(code), name).toEqual([false, false]);
    const { data, details } = await middleware.next();
    expect(data).toBe(site.url('/clip.mp4'));
    await box.client.setVideoState({ videoId: details.video_id, duration: 7, ended: true });
    expect(await box.evaluate(id, '[v.ended, v.currentTime]'), name).toEqual([true, 7]);
  }

  // Angular redraws only after a listener that runs in its zone.
  await play(SCRIPTS['zone.js']);
  const zone = box.evaluate(
    id,
    `new Promise((done) => Zone.current.fork({ name: 'app' }).run(() =>
      mullion.addEventListener('message', () => done(Zone.current.name))))`,
  );
  await box.client.postMessage({ id, data: '' });
  expect(await zone).toBe('app');
});

/** Takes what the page itself needs before the poison. */
const KEEP = `
  const { apply } = Reflect;
  const method = (owner, name) => owner[name].bind(owner);
  const accessor = (owner, name, part) => owner[part === 'get' ? '__lookupGetter__' : '__lookupSetter__'](name).bind(owner);
  const kept = {
    play: method(v, 'play'), pause: method(v, 'pause'), canPlayType: method(v, 'canPlayType'),
    seek: accessor(v, 'currentTime', 'set'), seekable: accessor(v, 'seekable', 'get'), error: accessor(v, 'error', 'get'),
    prompt, print, open, setTitle: accessor(document, 'title', 'set'), screenWidth: accessor(screen, 'width', 'get'),
    text: accessor(field, 'value', 'get'), attachShadow: method(host, 'attachShadow'),
    addFrame: document.body.append.bind(document.body, document.createElement('iframe')),
  };
  const dataOf = MessageEvent.prototype.__lookupGetter__('data');`;

test('a page that has replaced all that it can is served in full', async ({ start, site }) => {
  const box = await start([
    ...['--set', `bridge.origins=${site.url('')}`],
    ...['--set', 'screen.logical_size=800x600'],
  ]);
  const [middleware, blocked] = [await collectVideoEvents(box), await collectBlocked(box)];
  const messages = await box.collect('WIDGET_EV_MESSAGE');
  const button = '<button style="position:fixed;left:20px;top:20px;width:100px;height:40px">';
  const frame = site.foreignPage(`${button}</button><script>${POISON}</script>`);
  const id = await box.open('about:blank');
  await box.client.setURL({
    id,
    url: site.page(`<!doctype html><body style="margin:0"><input id="field" style="display:block;height:30px">
      <iframe src="${frame}" style="position:absolute;top:100px;border:0"></iframe>
      <style>video, iframe:not([src]) { margin-left: 400px }</style><div id="host"></div>${video(CLIP)}
      <script>${KEEP}${POISON}</script>`),
  });
  await box.loaded(id);
  const run = (script: string) => box.evaluate(id, script);
  const viewer = new Viewer(box);

  await test.step('video', async () => {
    expect(await run('kept.canPlayType("application/x-mpegurl")')).toBe('maybe');
    await run('kept.play()');
    const videoId = (await middleware.next()).details.video_id;
    await box.client.setVideoState({ videoId, duration: 60, playing: true });
    expect(await run('kept.seek(5), kept.seekable().end(0)')).toBe(60);
    expect((await middleware.next()).details).toMatchObject({ action: 'seek', time: 5 });
    await box.client.setVideoState({ videoId, error: 'no decoder' });
    expect(await run('kept.error().message')).toBe('no decoder');
  });

  await test.step('a closed shadow root, and a frame without a preload', async () => {
    await run('void kept.attachShadow({ __proto__: null, mode: "closed" })');
    await run(`kept.addFrame(); window[1].document.body.innerHTML = '${video(CLIP)}'`);
    await run('window[1].v.play()');
    expect((await middleware.next()).data).toBe(site.url('/clip.mp4'));
  });

  await test.step('the keyboard and the arrows', async () => {
    await viewer.press('down ok');
    await keyboardIs(box, 'open');
    await viewer.sees().type('q');
    await viewer.press('back');
    await keyboardIs(box, 'closed');
    expect(await run('kept.text()')).toBe('q');
    await viewer.press('down');
    await box.shows(FOCUS, { x: 16, y: 116, width: 108, height: 48 });
  });

  await test.step('dialogs, printing, the title, the screen and the bridge', async () => {
    const answer = run('(0, kept.prompt)("Name?")');
    await eventually(async () => (await box.picture()).boundsOf(SURFACE)).toBeDefined();
    await viewer.press('back');
    expect(await answer).toBe(null);
    await run('(0, kept.print)()');
    await blocked.next('print');
    expect(await run('kept.setTitle("Poisoned"), kept.screenWidth()')).toBe(800);
    await eventually(async () => (await box.window(id)).title).toBe('Poisoned');
    await run('mullion.onmessage = (event) => mullion.postMessage([apply(dataOf, event, [])])');
    await box.client.postMessage({ id, data: 'hello' });
    await eventually(() => messages[0]?.details.message).toBe('["hello"]');
  });

  await box.client.setVisibility({ id, visible: false });
  await box.client.setVisibility({ id, visible: true });
  expect(await run('misuses')).toBe('');

  const popup = site.page('<p>');
  await run(`(0, kept.open)('${popup}', '', 'noreferrer')`);
  await eventually(async () => (await box.window(id)).url).toBe(popup);
});
