// The scripts that Mullion puts in pages, on a current engine. The test plays the main process.
import { helperScript } from '../src/common/page-helpers.ts';
import { Ipc } from '../src/common/ipc.ts';
import { PNG } from 'pngjs';
import { addPreload, FEATURE_FLAGS, OFFLINE_FLAGS } from './support/chromium.ts';
import { FOCUS } from './support/colours.ts';
import { CHROMIUM } from './support/console.ts';
import { test as base, eventually, expect, SCREEN } from './support/fixtures.ts';
import { field } from './support/pages.ts';
import { Picture } from './support/picture.ts';
import { CLIP, page as recording, serveClips, video } from './support/video.ts';

const test = base.extend({
  /** Loads a page, and gives the main process's side of its preload. */
  open: async ({ page, site }, use) => {
    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('dialog', (dialog) => (errors.push("Chromium's own dialog"), dialog.dismiss()));
    const session = await addPreload(page, {
      arrows: true,
      textBytes: 100,
      bridgeOrigins: [site.url('')],
      video: { types: ['mp4', 'hls'], fallback: 'notice' },
    });
    await use(async (html: string, answers = {}) => {
      const answer = `<script>Object.assign(main.answers, ${JSON.stringify(answers)})</script>`;
      await page.goto(site.page(`<!doctype html>${answer}${html}`));
      const sent = async (channel: string) =>
        (await page.evaluate('main.sent')).filter(([on]) => on === channel).map(([, one]) => one);
      return {
        session,
        sent,
        gets: (channel: string, message: object) =>
          eventually(() => sent(channel)).toContainEqual(expect.objectContaining(message)),
        emit: (...values) => page.evaluate(`main.emit(...${JSON.stringify(values)})`),
      };
    });
    expect(errors).toEqual([]);
  },
});

test.use({
  viewport: SCREEN,
  launchOptions: {
    executablePath: CHROMIUM,
    args: ['--disable-gpu', ...OFFLINE_FLAGS, ...FEATURE_FLAGS],
  },
});

const place = (x: number, y: number) =>
  `style="position:absolute;left:${x}px;top:${y}px;width:100px;height:40px"`;

test("the arrows go to the nearest thing, through shadow roots and blank frames, unless they are the page's", async ({
  open,
  page,
}) => {
  const main = await open(`
    <button id="first" autofocus ${place(50, 50)}></button>
    <div id="host" ${place(250, 50)}></div>
    <iframe id="frame" ${place(450, 50)}></iframe>
    <input id="tick" type="checkbox" ${place(450, 1500)}>
    <script>
      host.attachShadow({ mode: 'closed' }).innerHTML = '<button>In</button>';
      frame.contentDocument.body.innerHTML = '<button id="inner">In</button>';
    </script>`);
  const goesTo = async (key: string, id: string) => {
    await page.keyboard.press(key);
    await eventually(() => page.evaluate('document.activeElement.id')).toBe(id);
  };
  await eventually(() => page.evaluate('document.activeElement.id')).toBe('first');
  await page.keyboard.press('ArrowUp');
  await main.gets(Ipc.REMOTE_QUERY, { is: 'leave', direction: 'up' });
  await goesTo('ArrowRight', 'host');
  await goesTo('ArrowLeft', 'first');
  const ring = new Picture(await page.screenshot()).boundsOf(FOCUS)!;
  expect([ring.x + ring.width / 2, ring.y + ring.height / 2]).toEqual([100, 70]);
  await goesTo('ArrowRight', 'host');
  await goesTo('ArrowRight', 'frame');
  expect(await page.evaluate('frame.contentDocument.activeElement.id')).toBe('inner');
  await eventually(async () => {
    await page.keyboard.press('ArrowDown');
    return page.evaluate('document.activeElement.id');
  }).toBe('tick');
  await page.keyboard.press('Enter');
  expect(await page.evaluate('tick.checked')).toBe(true);

  await page.evaluate('void (onkeydown = (event) => event.preventDefault())');
  const before = await page.evaluate('scrollY');
  await goesTo('ArrowUp', 'tick');
  expect(await page.evaluate('scrollY')).toBe(before);
});

test('back closes what the page has open, and else is left to the main process', async ({
  open,
  page,
}) => {
  const main = await open('<dialog id="notice">Hello</dialog><script>notice.showModal()</script>');
  const back = () =>
    main.session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'BrowserBack' });
  await back();
  await main.gets(Ipc.REMOTE_QUERY, { is: 'back', step: 'escape' });
  await page.keyboard.press('Escape');
  await back();
  await main.gets(Ipc.REMOTE_QUERY, { is: 'back', step: 'unhandled' });
});

test('OK or a click in a field asks for the keyboard, which follows the focus and the field', async ({
  open,
  page,
}) => {
  const main = await open(
    `<body style="margin:0"><form>${field('type="email" autofocus')}<input id="secret" type="password">`,
    { [Ipc.REMOTE_QUERY]: true },
  );
  await main.gets(Ipc.REMOTE_REPORT, { is: 'field-near' });
  await eventually(() => page.evaluate('document.activeElement.id')).toBe('field');
  await page.keyboard.press('Enter');
  await main.gets(Ipc.REMOTE_QUERY, {
    by: 'ok',
    field: { kind: 'email', action: 'next' },
    box: { x: 0, y: 0, width: 200 / SCREEN.width, height: 50 / SCREEN.height },
  });
  await main.emit(Ipc.REMOTE_COMMAND, { is: 'next-field' });
  await main.gets(Ipc.REMOTE_QUERY, { by: 'focus', field: { kind: 'password', action: 'go' } });
  await page.evaluate('secret.remove()');
  await main.gets(Ipc.REMOTE_REPORT, { is: 'field-left' });
  await page.mouse.click(20, 20);
  await main.gets(Ipc.REMOTE_QUERY, { by: 'pointer' });
});

for (const [name, realm] of [
  ['a page', 'self'],
  ['a blank frame', 'document.querySelector("iframe").contentWindow'],
]) {
  test(`${name} gets Mullion's dialogs, and cannot print`, async ({ open, page }) => {
    const main = await open('<iframe></iframe>', { [Ipc.DIALOG]: { accepted: true, text: 'Ann' } });
    const ask = `[${realm}.alert('Hi'), ${realm}.confirm('Sure?'), ${realm}.prompt('Name?', 'Bo')]`;
    expect(await page.evaluate(ask)).toEqual([undefined, true, 'Ann']);
    expect(await main.sent(Ipc.DIALOG)).toEqual([
      { kind: 'alert', message: 'Hi', text: '' },
      { kind: 'confirm', message: 'Sure?', text: '' },
      { kind: 'prompt', message: 'Name?', text: 'Bo' },
    ]);
    await page.evaluate('main.answers.dialog.accepted = false');
    expect(await page.evaluate(ask)).toEqual([undefined, false, null]);

    await page.evaluate(`void (${realm}.onbeforeprint = () => (window.hasPrinted = true))`);
    await page.evaluate(`${realm}.print(), ${realm}.document.execCommand('print')`);
    await eventually(() => main.sent(Ipc.PRINT)).toHaveLength(2);
    expect(await page.evaluate('window.hasPrinted')).toBeUndefined();
  });
}

test("the bridge passes texts both ways, and the main process's scripts run", async ({
  open,
  page,
}) => {
  const main = await open('<script>mullion.postMessage({ ready: true })</script>');
  expect(await main.sent(Ipc.BRIDGE_POST)).toEqual(['{"ready":true}']);
  await expect(page.evaluate('mullion.postMessage("x".repeat(101))')).rejects.toThrow(/longer/);
  await main.emit(Ipc.BRIDGE_DELIVER, 7, 'early');
  const next = 'new Promise((done) => (mullion.onmessage = ({ data }) => done(data)))';
  expect(await page.evaluate(helperScript('evaluate', 'id', next, 100))).toBe('"early"');
  expect(await main.sent(Ipc.BRIDGE_DELIVERED)).toEqual([7]);
});

// Unlike Electron 33, this engine could play HLS itself.
for (const path of ['/clip.mp4', '/hls/clip.m3u8']) {
  test(`${path} is handed off, follows the player, and gets its hole`, async ({
    open,
    page,
    site,
  }) => {
    // The main process refuses the download of a video that is handed off.
    await page.route(site.url(path), (route) => route.abort('blockedbyclient'));
    const html = `<html style="background:#00f">${video(`src="${path}" autoplay`)}`;
    const main = await open(recording(html), { [Ipc.VIDEO_IS_WANTED]: true });
    await main.gets(Ipc.VIDEO_START, { uri: site.url(path), startTime: 0 });
    await main.emit('port', { is: 'accepted' });
    await main.emit('port', {
      is: 'state',
      state: { playing: true, duration: 8, currentTime: 2, width: 400, height: 300 },
    });
    const read =
      'v.style.height = "auto"; v.height = 1; [v.paused, v.duration, v.currentTime, v.error, v.offsetHeight]';
    await eventually(() => page.evaluate(read)).toEqual([false, 8, 2, null, 300]);
    await page.evaluate('v.currentTime = 5');
    await main.gets('port', { control: { action: 'seek', time: 5, seek_id: 1 } });

    await main.emit('port', { is: 'hole', hole: { part: { x: 0, y: 0, width: 1, height: 1 } } });
    await eventually(async () => {
      const { data, width } = PNG.sync.read(await page.screenshot({ omitBackground: true }));
      const alpha = (x: number, y: number) => data[(y * width + x) * 4 + 3];
      return [alpha(0, 0), alpha(399, 299), alpha(400, 299), alpha(399, 300)];
    }).toEqual([0, 0, 255, 255]);

    await main.emit('port', { is: 'state', state: { ended: true } });
    await eventually(() => page.evaluate('received.at(-1)')).toBe('ended');
    expect(await page.evaluate('received')).not.toContain('error');
    expect(await main.sent(Ipc.VIDEO_START)).toHaveLength(1);
  });
}

test('with no player, a video plays in the page', async ({ open, page, site }) => {
  serveClips(site);
  const main = await open(video(`${CLIP} muted`));
  await page.evaluate('v.play()');
  await eventually(() => page.evaluate('v.currentTime')).toBeGreaterThan(0);
  expect(await main.sent(Ipc.VIDEO_START)).toEqual([]);
});

test("a select that the page styles gets Mullion's picker by OK, and its own list by a click", async ({
  page,
  open,
}) => {
  const main = await open(`<style>select, ::picker(select) { appearance: base-select }</style>
    <select id="list"><option><b>one</b><option>two</select><p><button>Next</button>`);
  await page.click('select');
  await eventually(() => page.evaluate('document.activeElement.localName')).toBe('option');
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await eventually(() => page.evaluate('list.value')).toBe('two');

  await page.keyboard.press('Enter');
  const choices = [{ text: 'one' }, { text: 'two', isSelected: true }];
  const queries = await main.sent(Ipc.REMOTE_QUERY);
  const { control } = queries.find(({ is }) => is === 'pick');
  expect(control).toMatchObject({ type: 'single', choices });
});
