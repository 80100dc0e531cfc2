// The arrows, OK and back on pages: ordinary ones, and TV apps that have their own ideas.
import { FOCUS } from './support/colours.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { solid, WHITE } from './support/pages.ts';
import { CLIP, collectVideoEvents, serveClips, video } from './support/video.ts';
import { Viewer } from './support/viewer.ts';

const link = (id: string, x: number, y: number) =>
  `<a id="${id}" href="#${id}" style="position:absolute;left:${x}px;top:${y}px;width:100px;height:40px;outline:none!important">${id}</a>`;
const GRID = link('a', 20, 20) + link('b', 200, 20) + link('c', 20, 100) + link('d', 200, 100);
const FOCUS_LOG = `<script>addEventListener('focusin', (event) => top.postMessage({ type: 'focus', id: event.composedPath()[0].id }, '*'))</script>`;

const visited = async (box, id: number) =>
  (await box.events(id, 'focus')).map((one) => one.id).join(' ');

test('they go to the nearest thing in view, with a ring, and scroll through long text', async ({
  box,
  site,
}) => {
  const covered = `${link('covered', 20, 170)}<div style="position:absolute;top:160px;width:400px;height:60px"></div>`;
  const unseen = `<div style="visibility:hidden">${link('hidden', 20, 230)}</div><button disabled style="position:absolute;top:290px">No</button>`;
  const id = await box.open(
    site.page(
      solid(
        WHITE,
        `${GRID}${covered}${unseen}${link('far', 20, 1500)}<div style="height:2500px"></div>`,
      ),
    ),
  );
  const viewer = new Viewer(box);
  await viewer.press('down');
  await box.shows(FOCUS, { x: 16, y: 16, width: 108, height: 48 });
  for (const [button, target] of [
    ['right', 'b'],
    ['right', 'b'],
    ['down', 'd'],
    ['left', 'c'],
    ['down', 'c'],
  ]) {
    await viewer.press(button);
    await viewer.isAt(id, target);
  }
  expect(await box.evaluate(id, 'scrollY')).toBe(240);
  await viewer.press('down down down');
  await viewer.isAt(id, 'far');
  expect(await box.evaluate(id, 'far.getBoundingClientRect().bottom')).toBeLessThanOrEqual(450);
  await viewer.press('ok');
  expect(await box.evaluate(id, 'location.hash')).toBe('#far');
  await box.client.clickCursorAbsolute({ x: 500, y: 500 });
  await box.evaluate(id, 'far.focus({ focusVisible: true })');
  await box.shows(FOCUS, undefined);
});

test('they pass through frames, shadow roots and scrollers, and skip a frame with no way out @frames', async ({
  box,
  site,
}) => {
  const frame = (attributes: string) =>
    `<iframe ${attributes} style="display:block;width:300px;height:70px"></iframe>`;
  const button = (id: string) =>
    `<button id="${id}" style="display:block;height:25px">${id}</button>`;
  const page = [
    button('first'),
    frame(`src="${site.foreignPage(FOCUS_LOG + button('in1') + button('in2'))}"`),
    frame(`sandbox src="${site.page(button('dead'))}"`),
    frame(`src="${site.foreignPage('Only text')}"`),
    frame('id="blank"'),
    `<script>blank.contentDocument.body.innerHTML = '${button('written')}'; blank.contentWindow.onfocus = () => log.push({ type: 'focus', id: 'written' })</script>`,
    `<p id="host"></p><script>host.attachShadow({ mode: 'open' }).innerHTML = '${button('shadow')}'</script>`,
    `<div style="height:60px;overflow:auto">${['s1', 's2', 's3', 's4'].map(button).join('')}</div>`,
    button('last'),
  ];
  const id = await box.open(site.page(solid(WHITE, FOCUS_LOG + page.join(''))));
  const viewer = new Viewer(box);
  const order = 'first in1 in2 written shadow s1 s2 s3 s4 last'.split(' ');
  const stops = async () =>
    (await visited(box, id))
      .split(' ')
      .filter((name, at, all) => order.includes(name) && name !== all[at - 1]);
  for (const [direction, names] of [
    ['down', order],
    ['up', order.slice(0, -1).reverse()],
  ] as const) {
    for (const name of names) {
      await viewer.press(direction);
      await eventually(async () => (await stops()).at(-1)).toBe(name);
    }
  }
});

test('each form control can be worked, and left', async ({ box }) => {
  const controls = [
    '<input id="text" value="some text">',
    '<input id="number" type="number" value="1">',
    '<select id="select"><option>a<option>b</select>',
    '<input id="range" type="range" value="50">',
    '<input id="one" type="radio" name="r" checked>',
    '<input id="two" type="radio" name="r">',
    '<label><input id="styled" type="checkbox" style="opacity:0;position:absolute">Styled</label>',
    '<textarea id="area" onkeydown="event.stopPropagation()">two\nlines</textarea>',
    '<button id="end" type="button">End</button>',
  ];
  const id = await box.open(
    solid(
      WHITE,
      `<form onsubmit="document.title = 'sent'; return false"><p>${controls.join('<p>')}</form>`,
    ),
  );
  const viewer = new Viewer(box);
  await viewer.press('down down down ok');
  await viewer.press('back ok down ok');
  await eventually(() => box.evaluate(id, 'select.value')).toBe('b');
  await viewer.press('down right down down');
  expect(await box.evaluate(id, 'one.checked')).toBe(true);
  await viewer.press('ok down ok down down');
  await viewer.isAt(id, 'end');
  expect(
    await box.evaluate(
      id,
      '[number.value, range.value, two.checked, styled.checked, document.title]',
    ),
  ).toEqual(['1', '51', true, true, '']);
});

test('a TV app that handles the arrows is left alone, however it does', async ({ box }) => {
  const apps = {
    'event.preventDefault()': 'a',
    'event.stopPropagation(); d.className = event.key': 'a',
    'd.className = event.key; Promise.resolve().then(() => (d.title = event.key))': 'a',
    '({ ArrowRight: c, ArrowDown: b })[event.key]?.focus()': 'b',
  };
  const viewer = new Viewer(box);
  for (const [handler, last] of Object.entries(apps)) {
    const id = await box.open(
      solid(WHITE, `${GRID}<script>document.onkeydown = (event) => { ${handler} }</script>`),
    );
    await box.evaluate(id, 'a.focus()');
    await viewer.press('right down left');
    await box.painted(id);
    expect(await box.evaluate(id, 'document.activeElement.id'), handler).toBe(last);
    expect(await viewer.focusOnScreen()).toBeUndefined();
  }
});

test('a key that is only stopped moves the focus, and does nothing else', async ({ box }) => {
  const id = await box.open(
    solid(
      WHITE,
      '<p><select id="list"><option>a<option>b</select><p><button id="end">End</button>',
    ),
  );
  const viewer = new Viewer(box);
  for (const [target, captures] of [
    ['list', false],
    ['document', true],
  ]) {
    await box.evaluate(
      id,
      `${target}.addEventListener('keydown', (event) => event.stopPropagation(), ${captures}); list.focus()`,
    );
    await viewer.press('down');
    await viewer.isAt(id, 'end');
    expect(await box.evaluate(id, 'list.value')).toBe('a');
  }
});

test('an unchanged video.js can be crossed, and back leaves its full screen and its page', async ({
  box,
  site,
}) => {
  serveClips(site);
  const videos = await collectVideoEvents(box);
  const first = site.page(solid(WHITE));
  const id = await box.open(first);
  const url = site.page(
    `<!doctype html><link rel="stylesheet" href="/video.css"><script src="/video.js"></script>
    ${video(`class="video-js" controls ${CLIP}`)}
    <script>videojs('v', { inactivityTimeout: 0, controlBar: { volumePanel: false, pictureInPictureToggle: false } })</script>`,
  );
  await box.client.setURL({ id, url });
  await box.settled(id);
  await box.painted(id);
  const viewer = new Viewer(box);
  const goes = async (button: string, control: string) => {
    await viewer.press(button);
    await eventually(() => box.evaluate(id, 'document.activeElement.className')).toContain(control);
  };
  const isFullScreen = () => box.evaluate(id, 'document.fullscreenElement !== null');
  await goes('down', 'vjs-big-play-button');
  await goes('ok', 'vjs-play-control');
  await videos.next();
  await goes('right', 'vjs-progress-holder');
  await goes('up', 'vjs-play-control');
  await goes('right', 'vjs-progress-holder');
  await goes('down', 'vjs-fullscreen-control');
  await viewer.press('ok');
  await eventually(isFullScreen).toBe(true);
  await viewer.press('back');
  await eventually(isFullScreen).toBe(false);
  await viewer.press('back');
  await eventually(async () => (await box.window(id)).url).toBe(first);
});

test('back closes what the page has open, or goes back unless the page has handled it', async ({
  start,
  site,
}) => {
  const box = await start(['--set', 'recovery.retry_ms=0'], { logs: /has crashed/ });
  const urls = [1, 2, 3].map(() => site.page(solid(WHITE, '<dialog id="box">Hello</dialog>')));
  const id = await box.open(urls[0]);
  const viewer = new Viewer(box);
  const goTo = async (url: string) => {
    await box.client.setURL({ id, url });
    await box.settled(id);
  };
  const staysAt = async (url: string) => {
    await box.settled(id);
    await eventually(() => box.evaluate(id, 'location.href')).toBe(url);
    await box.loaded(id);
  };
  await viewer.press('back');
  for (const url of urls.slice(1)) await goTo(url);

  for (const script of [
    'box.showModal()',
    'onkeydown = (event) => event.preventDefault()',
    "onkeydown = () => document.body.append('Menu')",
  ]) {
    await box.evaluate(id, `${script}; 0`);
    await viewer.press('back');
    await eventually(() => box.evaluate(id, 'box.open')).toBe(false);
    await staysAt(urls[2]);
  }
  await box.evaluate(id, 'onkeydown = () => history.back(); 0');
  await viewer.press('back');
  await eventually(async () => (await box.window(id)).url).toBe(urls[1]);
  await staysAt(urls[1]);

  await goTo('http://127.0.0.1:1/');
  await viewer.press('back');
  await staysAt(urls[1]);
  process.kill((await box.window(id)).pid, 'SIGKILL');
  await eventually(async () => (await box.client.call('isLoaded', { id })).code).toBeLessThan(0);
  await viewer.press('back');
  await staysAt(urls[0]);
});

test('the configuration leaves the arrows and back to the page', async ({ start, site }) => {
  const box = await start([
    '--set',
    'input.arrows_move_focus=false',
    '--set',
    'input.back_goes_back=false',
  ]);
  const id = await box.open(site.page(solid(WHITE, GRID)));
  await box.evaluate(id, 'history.pushState(0, "", "#a"); a.focus()');
  await new Viewer(box).press('right back');
  await box.loaded(id);
  expect(await box.evaluate(id, 'location.hash + document.activeElement.id')).toBe('#aa');
});
