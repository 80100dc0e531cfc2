import { FOCUS, PROGRESS, SECURE, SURFACE, WARNING } from './support/colours.ts';
import { trustedCertificate } from './support/authority.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { countPageProcesses, keyboardIs } from './support/keyboard.ts';
import { BLACK, BLUE, GREEN, RED, solid, WHITE } from './support/pages.ts';
import { LONG_FRAME_WAIT } from './support/recording.ts';
import { Viewer } from './support/viewer.ts';

const PLACE = { x: 50, y: 40, width: 700, height: 400 };
/** One row, on the tests' screen. */
const HEIGHT = 63;

const showBar = (box, id: number, bar: string, visible = true) =>
  box.client[`set${bar}Visibility`]({ id, visible });
const reaches = (box, id: number, url: string) =>
  eventually(() => box.evaluate(id, 'location.href')).toBe(url);
const sees = (box, colour: string, isSeen = true) =>
  eventually(async () => (await box.picture()).boundsOf(colour) !== undefined).toBe(isSeen);

test('a bar takes its room from the page, and moves, fades and hides with the widget', async ({
  start,
}) => {
  const box = await start([...LONG_FRAME_WAIT, '--set', 'widgets.keep_spare=false']);
  const id = await box.open(solid(RED), PLACE);
  await box.evaluate(id, 'window.mark = 1');
  await showBar(box, id, 'Menu', false);
  expect(countPageProcesses(box)).toBe(1);

  await showBar(box, id, 'LocationBar');
  await box.shows(SURFACE, { ...PLACE, height: HEIGHT });
  await box.shows(RED, { ...PLACE, y: PLACE.y + HEIGHT, height: PLACE.height - HEIGHT });
  expect(await box.evaluate(id, '[innerHeight, mark]')).toEqual([PLACE.height - HEIGHT, 1]);
  await showBar(box, id, 'LocationBar', false);
  await box.shows(RED, PLACE);
  await eventually(() => countPageProcesses(box)).toBe(1);

  await showBar(box, id, 'HistoryNavigation');
  expect(await box.window(id)).toMatchObject(PLACE);
  await box.client.setPositionAbsolute({ id, x: 0, y: 100 });
  const moved = await box.picture();
  expect([moved.boundsOf(SURFACE)!.y, moved.boundsOf(RED)!.y]).toEqual([100, 100 + HEIGHT]);
  await box.client.setOpacity({ id, opacity: 128 });
  expect(await box.colour(600, 110)).toMatch(/^#0[89]0[bc]1[01]$/);
  await box.client.setOpacity({ id, opacity: 255 });
  await box.client.setVisibility({ id, visible: false });
  expect((await box.picture()).boundsOfAllBut(BLACK)).toBeUndefined();
  await box.client.setVisibility({ id, visible: true });
  await box.shows(SURFACE, { x: 0, y: 100, width: PLACE.width, height: HEIGHT });

  await box.client.setURL({ id, url: 'about:blank' });
  await eventually(() => box.colour(300, 300)).toBe(WHITE);
  await box.client.setSizeAbsolute({ id, width: 1, height: 1 });
  await box.client.deleteWidget({ id });
  await eventually(() => countPageProcesses(box)).toBe(0);
  await box.answers('setMenuVisibility', { id, visible: true }, 'ERR_INVALID_ID', /no open widget/);
});

test('the location bar shows the load and the connection, and opens only web addresses @any-weston', async ({
  box,
  site,
}) => {
  const [first, held] = [site.page(solid(RED)), site.heldPage(solid(GREEN))];
  const id = await box.open(first, PLACE);
  await showBar(box, id, 'LocationBar');
  await sees(box, WARNING);
  const viewer = new Viewer(box);
  const enter = async (address: string) => {
    await box.client.clickCursorAbsolute({ x: 300, y: 70 });
    await keyboardIs(box, 'open');
    await viewer.sees('url').pressKeys('clear');
    for (const character of address)
      await box.client.sendUTF8Char({ utf8Char: Buffer.from(character) });
    await viewer.press('ok');
    await keyboardIs(box, 'closed');
  };

  await enter('data:,x');
  await eventually(
    async () => (await box.picture()).boundsOf(WARNING)?.height ?? 0,
  ).toBeGreaterThan(35);
  expect((await box.window(id)).url).toBe(first);
  await enter(held.url.replace('http://', ''));
  await sees(box, PROGRESS);
  held.answer();
  await sees(box, GREEN);
  await sees(box, PROGRESS, false);
  expect(await box.evaluate(id, 'document.hasFocus()')).toBe(true);
  await box.client.setURL({ id, url: 'about:blank' });
  await sees(box, WARNING, false);
});

test('the lock shows only for a certificate that holds @any-weston', async ({ start, folder }) => {
  const { certificate, flags } = trustedCertificate(folder);
  const url = await certificate.serve({}, solid(RED));
  const box = await start(flags, { logs: /handshake failed/ });
  const id = await box.open(url, PLACE);
  await showBar(box, id, 'LocationBar');
  await sees(box, SECURE);
  await box.client.setURL({ id, url: url.replace('127.0.0.1', 'localhost') });
  expect((await box.settled(id)).message).toContain('CERT_COMMON_NAME_INVALID');
  await sees(box, SECURE, false);
});

test('the arrows go into the bars and out, and skip a history button that has nowhere to go', async ({
  box,
  site,
}) => {
  const [first, second] = [RED, BLUE].map((colour) =>
    site.page(solid(colour, '<p><a id="link" href="#">Link</a>')),
  );
  const id = await box.open(first, PLACE);
  await showBar(box, id, 'HistoryNavigation');
  const viewer = new Viewer(box);
  await viewer.press('down up down');
  expect(await box.evaluate(id, 'document.hasFocus() && document.activeElement.id')).toBe('link');

  await box.client.setURL({ id, url: second });
  await box.loaded(id);
  await viewer.press('up right');
  await eventually(() => viewer.focusOnScreen()).toMatchObject({ x: 59 });
  await viewer.press('ok');
  await reaches(box, id, first);
  await box.loaded(id);
  await viewer.press('ok right ok');
  await reaches(box, id, second);
  await box.loaded(id);

  await box.client.clickCursorAbsolute({ x: 80, y: 70 });
  await reaches(box, id, first);
  await box.loaded(id);
  await viewer.press('down');
  await viewer.isAt(id, 'link');
  await eventually(async () => (await box.picture()).boundsOf(FOCUS)?.y ?? 0).toBeGreaterThan(
    PLACE.y + HEIGHT,
  );
});

test('the menu goes home, reloads, stops, zooms this widget alone, erases and closes @any-weston', async ({
  box,
  site,
}) => {
  const square = `<div style="width:40px;height:40px;background:${GREEN}"></div>`;
  const [home, other] = [site.page(solid(RED, square)), site.page(solid(BLUE, square))];
  const neighbour = await box.open(home, { x: 0, y: 500, width: 100, height: 100, opacity: 100 });
  const id = await box.open(home, PLACE);
  await showBar(box, id, 'Menu');
  const viewer = new Viewer(box);
  const loads = () => site.requests.filter((path) => home.endsWith(path)).length;

  await viewer.press('up right right right ok ok');
  const zoomed = { x: 50, y: 40 + HEIGHT, width: 60, height: 60 };
  await box.shows(GREEN, zoomed);
  await box.evaluate(id, `location = '${other}'`);
  await sees(box, BLUE);
  await box.shows(GREEN, zoomed);
  await box.client.reload({ id: neighbour });
  await box.loaded(neighbour);
  expect(await box.evaluate(neighbour, 'devicePixelRatio')).toBe(1);
  await viewer.press('left ok ok');
  await box.shows(GREEN, { ...zoomed, width: 40, height: 40 });

  await viewer.press('left left ok');
  await reaches(box, id, home);
  await box.loaded(id);
  const before = loads();
  await viewer.press('up right ok');
  await eventually(loads).toBe(before + 1);
  await box.loaded(id);
  await box.evaluate(id, `localStorage.secret = 1; location = '${site.heldPage('').url}'`);
  await sees(box, PROGRESS);
  await viewer.press('ok');
  await box.loaded(id);

  await viewer.press('right right right ok ok');
  expect(await box.evaluate(id, 'localStorage.secret')).toBe('1');
  const beforeErase = loads();
  await viewer.press('ok left ok');
  await eventually(loads).toBe(beforeErase + 2);
  await box.loaded(neighbour);
  expect(await box.evaluate(neighbour, 'localStorage.length')).toBe(0);

  const received = await box.collect('WIDGET_EV_CLOSED');
  await viewer.press('right ok');
  await eventually(() => received.map(({ data }) => data)).toEqual([String(id)]);
  expect(await box.focus()).toBe(neighbour);
});
