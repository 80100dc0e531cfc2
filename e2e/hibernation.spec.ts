import { existsSync } from 'node:fs';
import { Code } from '../src/client/index.ts';
import { eventually, SCREEN, type Box } from './support/box.ts';
import { expect, test } from './support/fixtures.ts';
import type { Picture } from './support/picture.ts';
import { solid } from './support/pages.ts';
import { LONG_FRAME_WAIT, record, stages } from './support/recording.ts';

/** A JPEG keeps a grey exactly. */
const [OLD, NEW, COVER] = ['#404040', '#808080', '#c0c0c0'];
const TAB = 9;

const stateOf = async (box: Box, id: number) => (await box.window(id)).state;
const show = (box: Box, id: number, visible: boolean) => box.client.setVisibility({ id, visible });
const middles = (frames: Picture[]) => stages(frames.map((frame) => frame.colour(400, 300)));

async function hibernate(box: Box, id: number) {
  await show(box, id, false);
  expect(await box.client.hibernate({ id })).toMatchObject({ code: Code.SUCCESS });
}

/** It is white until its content has come, and has another colour at its second visit. */
const LATE = `<body style="margin:0;background:white"><script>
  const colour = sessionStorage.visited ? '${NEW}' : '${OLD}';
  sessionStorage.visited = 1;
  onload = () => setTimeout(() => {
    document.body.innerHTML = '<div style="height:5000px;background:' + colour + '">text' +
      '<div class="row" style="overflow:auto;width:99px"><p style="width:900px">row</div></div>';
  }, 200);
</script>`;

test('a widget gives up its process, and comes back as it was with no blank frame', async ({
  start,
  site,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  const received = await box.collect('WIDGET_EV_HIBERNATED', 'WIDGET_EV_CRASHED');
  const [first, url] = [
    site.foreignPage('<script>sessionStorage.own ??= 0</script>'),
    site.page(LATE),
  ];
  const id = await box.open(first, { background: 'white' });
  await box.evaluate(id, 'sessionStorage.own = 7');
  await box.client.setURL({ id, url });
  await eventually(() => box.colour(400, 300)).toBe(OLD);
  await box.evaluate(
    id,
    `history.pushState({ step: 2 }, '', '?two'); scrollTo(0, 1234);
     document.querySelector('.row').scrollLeft = 56; onbeforeunload = () => 'Stay'; 0`,
  );
  await box.answers('hibernate', { id }, 'ERR_SYSTEM_ERROR', /it is in sight/);
  const { pid } = await box.window(id);

  const cover = await box.open(solid(COVER), { background: 'white' });
  await show(box, id, false);
  await box.client.hibernate({ id });
  expect(await box.window(id)).toMatchObject({ state: 'unloaded', url: `${url}?two`, pid: 0 });
  await eventually(() => existsSync(`/proc/${pid}`)).toBe(false);
  await box.answers('hibernate', { id }, 'INF_IGNORED', /already/);
  await box.answers('isLoaded', { id }, 'ERR_SYSTEM_ERROR', /hibernates/);
  await show(box, id, true);
  expect(await stateOf(box, id)).toBe('unloaded');

  await eventually(() => box.colour(400, 300)).toBe(COVER);
  const frames = await record(box, async () => {
    await show(box, cover, false);
    await box.evaluate(id, '0');
    await eventually(() => box.colour(400, 300)).toBe(NEW);
  });
  expect(middles(frames)).toEqual([COVER, OLD, NEW]);
  const place =
    "[location.search, history.state, scrollY, document.querySelector('.row').scrollLeft]";
  expect(await box.evaluate(id, place)).toEqual(['?two', { step: 2 }, 1234, 56]);

  // A step in the history wakes it too, and another origin's session storage is still there.
  await hibernate(box, id);
  for (const expected of [url, first]) {
    await box.client.goBack({ id });
    await eventually(() => box.evaluate(id, 'location.href')).toBe(expected);
    await box.loaded(id);
  }
  expect(await box.evaluate(id, 'sessionStorage.own')).toBe('7');
  const event = { name: 'WIDGET_EV_HIBERNATED', details: { id, cause: 'call' } };
  expect(received).toMatchObject([event, event]);
  expect((await box.client.getHealth()).problems).toEqual([]);
  // Mullion must end cleanly with a picture kept.
  await hibernate(box, id);
});

test('its picture follows a resize, keeps its alpha, and gives way to the error page', async ({
  start,
  site,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  let answer: (() => void) | undefined;
  let visits = 0;
  const url = site.route('/once', (request, response) => {
    if (visits++ > 0) answer = () => site.stop();
    else
      response.end(
        `<!doctype html><body style="margin:0;height:50vh;background:none;border-top:50vh solid ${OLD};box-sizing:border-box">`,
      );
  });
  await box.open(solid(COVER));
  const id = await box.open(url, { width: 400, height: 300 });
  await box.shows(OLD, { x: 0, y: 0, width: 400, height: 150 });
  await hibernate(box, id);
  await box.client.setSizeAbsolute({ id, width: 800, height: 600 });
  await box.client.setPageZoom({ id, factor: 2 });
  await show(box, id, true);
  await box.showsAbout(OLD, { ...SCREEN, height: 300 }, 2);
  expect(await box.colour(400, 500)).toBe(COVER);
  await eventually(() => answer).toBeDefined();
  expect(await stateOf(box, id)).toBe('loading');
  answer!();
  await eventually(() => stateOf(box, id)).toBe('failed');
  await box.shows(OLD, undefined);
});

test('calls and keys wake it, a form is not sent again, and an erase reaches it', async ({
  box,
  site,
}) => {
  const methods: string[] = [];
  const action = site.route('/order', ({ method }, response) => {
    methods.push(method!);
    response.end('<!doctype html><script>onkeydown = () => (window.hadKey = true)</script>');
  });
  const id = await box.open(site.page(`<form method="post" action="${action}"></form>`));
  await box.evaluate(id, 'sessionStorage.user = "ann"; document.forms[0].submit()');
  await eventually(() => box.evaluate(id, 'location.pathname')).toBe('/order');
  await box.loaded(id);
  await hibernate(box, id);
  expect(await box.evaluate(id, '[sessionStorage.user, innerWidth]')).toEqual(['ann', 800]);
  expect(methods).toEqual(['POST', 'GET']);

  await box.client.setOpacity({ id, opacity: 0 });
  await show(box, id, true);
  await box.client.hibernate({ id });
  await box.client.sendKey({ key: TAB });
  expect(await box.evaluate(id, 'window.hadKey')).toBe(true);

  await hibernate(box, id);
  await box.client.deleteUserData({});
  expect(await box.evaluate(id, 'sessionStorage.length')).toBe(0);
});

test('widgets hibernate by themselves unless they play sound, and stay so through a crash', async ({
  start,
  site,
}) => {
  const box = await start(['--set', 'widgets.unload_after_ms=200'], {
    logs: /ended with status 137/,
  });
  const tone = `<script>const sound = new AudioContext(), tone = sound.createOscillator();
    tone.connect(sound.destination); tone.start()</script>`;
  const radio = await box.open(site.page(tone));
  await eventually(async () => (await box.window(radio)).audible).toBe(true);
  const url = site.page(solid(OLD), '/covered');
  const covered = await box.open(url);
  const top = await box.open(solid(COVER), { background: 'white' });
  await eventually(() => stateOf(box, covered)).toBe('unloaded');
  await box.answers('hibernate', { id: radio }, 'ERR_SYSTEM_ERROR', /it plays sound/);

  const { pid } = await box.window(top);
  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(async () => [0, pid].includes((await box.window(top)).pid)).toBe(false);
  await box.loaded(top);
  expect(await box.window(covered)).toMatchObject({ state: 'unloaded', url, pid: 0 });
  expect(site.requests.filter((path) => path === '/covered')).toHaveLength(1);
  await box.client.deleteWidget({ id: top });
  await box.shows(OLD, SCREEN);
});

test('a page whose server is away as it wakes gets its place back with the next load', async ({
  box,
  site,
}) => {
  let isUp = true;
  const url = site.route('/long', (_request, response) => {
    const headers = { 'content-type': 'text/html', 'cache-control': 'no-store' };
    response.writeHead(isUp ? 200 : 404, headers).end(isUp ? '<p style="height:5000px">Up' : 'No');
  });
  const id = await box.open(url);
  await box.evaluate(id, `history.replaceState({ step: 1 }, ''); scrollTo(0, 1500)`);
  await hibernate(box, id);
  isUp = false;
  await show(box, id, true);
  await eventually(() => stateOf(box, id)).toBe('failed');
  isUp = true;
  await box.client.reload({ id });
  await eventually(() => box.evaluate(id, '[history.state, scrollY]')).toEqual([{ step: 1 }, 1500]);
});
