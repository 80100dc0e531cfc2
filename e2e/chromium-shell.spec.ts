// The shell, and the switches that Mullion gives, with a current engine as the browser.
import { readFileSync } from 'node:fs';
import { test } from './support/chromium-browser.ts';
import { CURRENT_FEATURES, FEATURE_FLAGS } from './support/chromium.ts';
import { eventually, expect, SCREEN } from './support/fixtures.ts';
import {
  BLACK,
  BLUE,
  field,
  GREEN,
  GREY,
  marked,
  PROMPTING_APIS,
  RED,
  solid,
  WEBGL,
} from './support/pages.ts';

const PLACE = { x: 100, y: 50, width: 500, height: 400 };
const KEY_A = 30;

/** Chromium draws a shadow around its window, and a title bar in it, so tests go by the page's corner. */
const cornerOf = ({ x, y, width, height }) => ({
  x: x + width - 20,
  y: y + height - 20,
  width: 20,
  height: 20,
});

test('a window is unseen until placed, and is then moved, faded, resized and closed', async ({
  shell,
  openWindow,
}) => {
  // Pages must still be drawn with screen.software_webgl off.
  const flags = ['--disable-software-rasterizer'];
  const { page, shellWindow, place } = await openWindow(marked(RED), flags);
  const { compositor } = shell;
  const change = (changes: object) => {
    shellWindow.set({ ...shellWindow.placement, ...changes });
    return compositor.commit();
  };
  expect((await shell.picture()).boundsOfAllBut(BLACK)).toBeUndefined();
  await place(PLACE);
  await shell.shows(GREY, cornerOf(PLACE));
  expect((await shell.picture()).boundsOfAllBut(BLACK)).toEqual(PLACE);
  expect(await page.evaluate('[screen.width, screen.height]')).toEqual([
    SCREEN.width,
    SCREEN.height,
  ]);

  await change({ x: 30, y: 20 });
  expect((await shell.picture()).boundsOf(GREY)).toEqual(cornerOf({ ...PLACE, x: 30, y: 20 }));
  await change({ opacity: 128 });
  expect((await shell.picture()).colour(300, 300)).toMatch(/^#(7f|80)0000$/);

  // Chromium goes on drawing while the shell holds the screen for a resize.
  for (const size of [
    { width: 640, height: 500 },
    { width: 200, height: 150 },
  ]) {
    compositor.prepare(60_000);
    await place({ ...PLACE, ...size });
    await shell.shows(GREY, cornerOf({ ...PLACE, ...size }));
    expect(await page.evaluate('innerWidth')).toBe(size.width);
  }

  await page.close();
  await eventually(async () => (await shell.picture()).boundsOfAllBut(BLACK)).toBeUndefined();
});

test("the cursor, the wheel, keys and fingers reach the page, and a <select>'s list follows its window", async ({
  shell,
  openWindow,
}) => {
  const options = ['a', 'b', 'c', 'd'].map((text) => `<option style="background:${GREEN}">${text}`);
  const select = `<select id="choice" style="position:fixed;left:0;bottom:0;width:100px;height:30px">`;
  const { page, shellWindow, place } = await openWindow(
    solid(BLUE, `${field('')}${select}${options.join('')}</select>`),
  );
  const { compositor, probe } = shell;
  await place(PLACE);
  await eventually(() => page.evaluate('innerWidth')).toBe(PLACE.width);
  const top = PLACE.y + PLACE.height - (await page.evaluate<number>('innerHeight'));
  const gets = (entry: object) =>
    eventually(() => page.evaluate('log')).toContainEqual(
      expect.objectContaining({ isTrusted: true, ...entry }),
    );
  const click = (x: number, y: number) => (compositor.moveCursor({ x, y }), compositor.click());
  await eventually(async () => (await shell.picture()).colour(400, 300)).toBe(BLUE);

  expect(await click(PLACE.x + 30, top + 20)).toMatchObject({ x: 30, y: top + 20 - PLACE.y });
  await gets({ type: 'click', x: 30, y: 20 });
  await probe.plug({ touchScreen: true });
  // Chromium binds its devices anew when the seat gains one.
  await compositor.syncInput();
  await probe.key(KEY_A);
  await eventually(() => page.evaluate('field.value')).toBe('a');
  await probe.tap(PLACE.x + 300, top + 100);
  await gets({ type: 'touchstart', x: 300, y: 100 });
  await gets({ type: 'click', x: 300, y: 100 });

  await click(PLACE.x + 10, PLACE.y + PLACE.height - 10);
  const list = async () => (await shell.picture()).boundsOf(GREEN);
  await eventually(async () => (await list())?.height).toBeGreaterThan(50);
  const before = await list();
  expect(before.y).toBeGreaterThanOrEqual(PLACE.y + PLACE.height);
  shellWindow.set({ ...shellWindow.placement, x: PLACE.x + 50, y: PLACE.y - 20 });
  await compositor.commit();
  const moved = { ...before, x: before.x + 50, y: before.y - 20 };
  await shell.shows(GREEN, moved);
  await click(moved.x + moved.width - 5, moved.y + moved.height - 5);
  await eventually(() => page.evaluate('choice.value')).toBe('d');
  await shell.shows(GREEN, undefined);

  // The wheel comes last: Chromium ends a scroll half a second later, which would close the list.
  compositor.moveCursor({ x: 400, y: 300 });
  compositor.scroll(0, 1);
  await gets({ type: 'wheel' });
});

test("Mullion's switches keep WebGL and take the prompting APIs away, and the engine knows each", async ({
  shell,
  openWindow,
}) => {
  const apis = `${JSON.stringify(PROMPTING_APIS)}.filter((name) => name in self)`;
  const plain = await openWindow(WEBGL);
  expect(await plain.page.evaluate('gl')).toBeNull();
  // Chromium for Linux has no Bluetooth by default.
  expect(await plain.page.evaluate(apis)).toEqual(
    expect.arrayContaining(PROMPTING_APIS.filter((name) => name !== 'Bluetooth')),
  );
  await plain.page.close();

  const ours = await openWindow(WEBGL, [...FEATURE_FLAGS, '--enable-unsafe-swiftshader']);
  await ours.place(PLACE);
  await eventually(async () => (await shell.picture()).colour(300, 300)).toBe(GREEN);
  expect(await ours.page.evaluate(apis)).toEqual([]);

  const binary = readFileSync(`/proc/${readFileSync(shell.pidFile, 'utf8').trim()}/exe`);
  const names = Object.values(CURRENT_FEATURES).flat();
  expect(names.filter((name) => !binary.includes(`${name}\0`))).toEqual([]);
});
