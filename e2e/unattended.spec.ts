// Nothing that a page does opens a window of the desktop's, or waits for somebody.
import { mkdirSync, readdirSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { collectBlocked } from './support/blocked.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { freePort } from './support/free-endpoint.ts';
import { BLUE, GREEN, PROMPTING_APIS, RED, solid } from './support/pages.ts';

/** Runs the script that it is sent on the next click, so with the viewer's gesture. */
const ACTOR = `<body style="margin:0;height:100vh;background:${RED}"><script>
  const fresh = (tag) => {
    const element = Object.assign(document.createElement(tag), { style: 'position:fixed;top:-999px' });
    document.body.append(element);
    return frames[frames.length - 1];
  };
  const input = (realm, type) => Object.assign(realm.document.createElement('input'), { type });
  let script, realm;
  onmessage = ({ data }) => {
    if (!data.script) return (window.result = data.result);
    // A frame that is made after the click has no share in the gesture.
    [script, realm] = [data.script, eval(data.realm)];
    top.postMessage({ result: 'armed' }, '*');
  };
  onclick = async () => {
    const result = await (async () => eval(script))().then((value) => value ?? 'done', (error) => error.name);
    top.postMessage({ result }, '*');
  };
</script>`;

const framing = (url: string) =>
  `${ACTOR}<iframe allow="camera;display-capture;usb;hid;serial;geolocation" src="${url}"
     style="border:0;display:block;width:100vw;height:100vh"></iframe>`;

/** The script, its outcome, and what BLOCKED calls it. `realm` is the window that it is tried in. */
const ATTEMPTS = [
  ['input(realm, "file").click()', 'done', 'file-chooser'],
  ['input(realm, "file").showPicker()', 'done', 'file-chooser'],
  ['realm.print()', 'done', 'print'],
  ['realm.document.execCommand("PRINT")', false, 'print'],
  ['realm.document.pictureInPictureEnabled', false],
  [`${JSON.stringify(PROMPTING_APIS)}.filter((name) => name in realm).join()`, ''],
  ['realm.navigator.mediaDevices.getDisplayMedia()', 'NotAllowedError', 'display-capture'],
  ['realm.navigator.usb.requestDevice({ filters: [] })', 'NotFoundError'],
  ['realm.navigator.hid.requestDevice({ filters: [] }).then((all) => all.length)', 0],
  ['realm.navigator.serial.requestPort()', 'NotFoundError', 'serial'],
  ['realm.Notification.requestPermission()', 'denied'],
  ['realm.location = "mailto:a@example.invalid"; 1', 1, 'external-protocol'],
] as const;

/** Chromium refuses these to another site's frame by itself. */
const OWN_SITE_ATTEMPTS = [
  ['realm.showOpenFilePicker()', 'AbortError', 'file-chooser'],
  ['realm.showSaveFilePicker()', 'AbortError', 'file-chooser'],
  ['realm.showDirectoryPicker()', 'AbortError', 'file-chooser'],
] as const;

const WAYLAND_LOG = /^chromium: warning: \[ *\d+\.\d+\]/;
/** What GTK's dialogs say as they start. */
const GTK_LOG = /\(electron:\d+\)/;

const TOPLEVEL_REQUEST = /xdg_toplevel.(\d+)(\)|\.set_title\("mullion-|\.destroy\()/g;

/** Starts a box whose every Wayland request is logged, so that even a window with no place is seen. */
async function startWatched(start, { args = [], env = {}, logs = WAYLAND_LOG } = {}) {
  const box = await start(['--set', 'widgets.keep_spare=false', ...args], {
    env: { WAYLAND_DEBUG: 'client', ...env },
    logs: new RegExp(`${WAYLAND_LOG.source}|${logs.source}`),
  });
  /** The windows that are not Mullion's own. A widget or a notice is one until it has its title. */
  const strangers = () => {
    const made: { id: string; isOurs?: boolean; isClosed?: boolean }[] = [];
    for (const [, id, request] of box.launcher.output.matchAll(TOPLEVEL_REQUEST)) {
      if (request === ')') made.push({ id });
      const window = made.findLast((one) => one.id === id)!;
      window.isOurs ||= request.includes('title');
      window.isClosed ||= request.includes('destroy');
    }
    return made.filter(({ isOurs }) => !isOurs);
  };
  const windowsMade = () => strangers().length;
  const windowsOpen = () => strangers().filter(({ isClosed }) => !isClosed).length;
  return { box, windowsMade, windowsOpen, blocked: await collectBlocked(box) };
}

async function onClick(box, id: number, script: string, target = 'self', realm = 'self') {
  const result = () => box.evaluate(id, 'window.result');
  await box.evaluate(
    id,
    `result = null; ${target}.postMessage(${JSON.stringify({ script, realm })}, '*')`,
  );
  await eventually(result).toBe('armed');
  await box.client.clickCursorAbsolute({ x: 400, y: 300 });
  await eventually(result).not.toBe('armed');
  return result();
}

for (const place of ['the page', "another site's frame"]) {
  test(`${place} and its blank frames get no chooser, printer or prompt`, async ({
    start,
    site,
  }) => {
    const { box, windowsMade, blocked } = await startWatched(start);
    const isTop = place === 'the page';
    const id = await box.open(site.page(isTop ? ACTOR : framing(site.foreignPage(ACTOR))));
    await box.shows(RED, SCREEN);

    for (const realm of ['self', 'fresh("frame")']) {
      for (const [script, outcome, what] of [...ATTEMPTS, ...(isTop ? OWN_SITE_ATTEMPTS : [])]) {
        await test.step(`${script} in ${realm}`, async () => {
          expect(await onClick(box, id, script, isTop ? 'self' : 'frames[0]', realm)).toBe(outcome);
          if (what) await blocked.next(what);
        });
      }
    }
    await box.shows(RED, SCREEN);
    await eventually(windowsMade).toBe(0);
  });
}

test("another site's frame opens a window only after a click", async ({ box, site }) => {
  const blocked = await collectBlocked(box);
  const target = site.page(solid(GREEN));
  const advert = `${ACTOR}<script>open('${target}?unasked'); open('${target}?hidden', '', 'noreferrer')</script>`;
  const id = await box.open(site.page(framing(site.foreignPage(advert))));
  await eventually(blocked.all).toMatchObject([
    { what: 'popup', url: `${target}?unasked` },
    { what: 'popup', url: `${target}?hidden` },
  ]);
  await box.shows(RED, SCREEN);

  const clickable = `<a href="${target}" target="_blank" style="position:fixed;inset:0;background:${BLUE}"></a>`;
  await box.evaluate(id, `void open('${site.page(framing(site.foreignPage(clickable)))}')`);
  await box.shows(BLUE, SCREEN);
  await box.client.clickCursorAbsolute({ x: 400, y: 300 });
  await box.shows(GREEN, SCREEN);
});

test('no dialog stays open for a page that races the main process', async ({ start, site }) => {
  const { box, windowsOpen } = await startWatched(start, { logs: GTK_LOG });
  const eager = `${ACTOR}<script>print(); for (let i = 0; i < 3; i++) fresh('frame').print()</script>`;
  const id = await box.open(site.page(framing(site.foreignPage(eager))));
  await box.shows(RED, SCREEN);
  await box.evaluate(id, 'document.querySelector("iframe").remove()');
  const storm = `(async () => {
    for (let i = 0; i < 100; i++) {
      if (i % 5 === 0) fresh('frame').print();
      input(self, 'file').click();
      await new Promise((next) => setTimeout(next));
    }
  })()`;
  expect(await onClick(box, id, storm)).toBe('done');
  await eventually(windowsOpen).toBe(0);
  await box.shows(RED, SCREEN);
});

test('a print dialog that gets past every guard is cancelled unseen', async ({ start, site }) => {
  const port = await freePort();
  const args = ['--set', `inspector.port=${port}`];
  const logs = new RegExp(`${GTK_LOG.source}|DevTools listening`);
  const { box, windowsMade, windowsOpen } = await startWatched(start, { args, logs });
  const id = await box.open(site.page(ACTOR));
  const inspector = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
  const [pages] = inspector.contexts();
  const session = await pages.newCDPSession(pages.pages()[0]);
  // A new world has a print() that nobody has replaced.
  const { id: frameId } = (await session.send('Page.getFrameTree')).frameTree.frame;
  const world = await session.send('Page.createIsolatedWorld', { frameId });
  await session.send('Runtime.evaluate', {
    expression: 'print()',
    contextId: world.executionContextId,
  });
  await inspector.close();

  await eventually(windowsMade).toBeGreaterThan(0);
  await eventually(windowsOpen).toBe(0);
  await box.shows(RED, SCREEN);
  expect(await onClick(box, id, '"still here"')).toBe('still here');
});

test('a colour picker closes at a click beside it', async ({ box }) => {
  const id = await box.open(`${ACTOR}<input id="colour" type="color" style="opacity:0">`);
  await box.shows(RED, SCREEN);
  await box.client.clickCursorAbsolute({ x: 10, y: 10 });
  await eventually(() => box.colour(100, 100)).not.toBe(RED);
  await box.client.clickCursorAbsolute({ x: 700, y: 500 });
  await eventually(() => box.colour(100, 100)).toBe(RED);
  expect(await box.stack()).toEqual([id]);
});

test('the pointer and the keyboard cannot be locked', async ({ start, site }) => {
  const { box, blocked } = await startWatched(start);
  const id = await box.open(site.page(ACTOR));
  expect(await onClick(box, id, 'document.body.requestPointerLock()')).toMatch(/Error$/);
  await blocked.next('pointer-lock');
  const lock = 'document.body.requestFullscreen().then(() => navigator.keyboard.lock())';
  expect(await onClick(box, id, lock)).toMatch(/Error$/);
  await blocked.next('keyboard-lock');
});

test('a download writes nothing, and is reported without its password and without a flood', async ({
  start,
  site,
  folder,
}) => {
  const home = `${folder}/home`;
  mkdirSync(`${home}/Downloads`, { recursive: true });
  const { box, windowsMade, blocked } = await startWatched(start, { env: { HOME: home } });
  const url = site.route('/file.bin', (_request, response) =>
    response.writeHead(200, { 'content-disposition': 'attachment' }).end('bytes'),
  );
  const id = await box.open(site.page(ACTOR));
  await onClick(box, id, `location = '${url.replace('//', '//user:secret@')}'`);
  await blocked.next('download', url);
  const link = `Object.assign(document.createElement('a'), { href: 'data:,' + 'x'.repeat(9999), download: 'file.bin' })`;
  await onClick(box, id, `${link}.click()`);
  await blocked.next('download', 'data:,'.padEnd(2048, 'x'));

  await box.evaluate(id, `for (let i = 0; i < 1000; i++) print(); location = '${url}'`);
  await eventually(() => blocked.all().at(-1)?.what).toBe('download');
  expect(blocked.all().length).toBeLessThan(60);

  await box.shows(RED, SCREEN);
  await eventually(windowsMade).toBe(0);
  expect(readdirSync(`${home}/Downloads`)).toEqual([]);
  expect(readdirSync(folder, { recursive: true }).join('\n')).not.toMatch(/file\.bin|crdownload/);
});
