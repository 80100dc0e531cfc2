// What makes a start quick must change nothing else.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { copyWith } from './support/altered-copy.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { BLUE, dataUrl, RED, solid } from './support/pages.ts';
import { descendantsOf } from './support/processes.ts';

const electronsOf = ({ launcher }) =>
  descendantsOf(launcher.process.pid).filter(({ name }) => name === 'electron');

const renderersOf = (box) =>
  electronsOf(box).filter(({ pid }) =>
    readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('--type=renderer'),
  ).length;

test('the compiled code is kept, used as it is, and replaced once it is damaged', async ({
  folder,
  start,
}) => {
  const path = `${folder}/cache/mullion/browser.v8`;
  const inode = () => statSync(path, { throwIfNoEntry: false })?.ino;
  const boot = async () => {
    const box = await start([], { env: { XDG_CACHE_HOME: `${folder}/cache` } });
    await box.open(solid(RED));
    await box.shows(RED, SCREEN);
    return box.launcher;
  };

  const first = await boot();
  await eventually(inode).toBeDefined();
  await first.stop();
  const kept = inode();
  await (await boot()).stop();
  expect(inode()).toBe(kept);

  writeFileSync(path, readFileSync(path).fill(7, 5000, 50_000));
  await boot();
  await eventually(inode).not.toBe(kept);
});

test("pages get light colours with Mullion's empty GTK theme", async ({ box }) => {
  const id = await box.open('<p style="color: CanvasText; background: Canvas">text');
  const looks = `(({ color, backgroundColor }) =>
    [matchMedia('(prefers-color-scheme: light)').matches, matchMedia('(forced-colors: none)').matches, color, backgroundColor]
  )(getComputedStyle(document.querySelector('p')))`;
  expect(await box.evaluate(id, looks)).toEqual([true, true, 'rgb(0, 0, 0)', 'rgb(255, 255, 255)']);
});

test('MULLION_DISABLE_WORKAROUNDS turns off those that it names', async ({ folder, start }) => {
  const command = copyWith(
    folder,
    `require('electron').app.once('ready', () =>
      require('node:fs').writeFileSync('${folder}/theme', process.env.GTK_THEME ?? ''));`,
  );
  const workaroundsWithout = async (names: string) => {
    const cache = `${folder}/cache-${names}`;
    const hasCache = () => existsSync(`${cache}/mullion/browser.v8`);
    const box = await start([], {
      command,
      env: { MULLION_DISABLE_WORKAROUNDS: names, XDG_CACHE_HOME: cache },
    });
    await box.open(solid(RED));
    await box.shows(RED, SCREEN);
    if (names === 'gtk-theme') await eventually(hasCache).toBe(true);
    await box.launcher.stop();
    return {
      codeCache: hasCache(),
      gtkTheme: readFileSync(`${folder}/theme`, 'utf8') === 'mullion',
    };
  };
  expect(await workaroundsWithout('code-cache')).toEqual({ codeCache: false, gtkTheme: true });
  expect(await workaroundsWithout('gtk-theme')).toEqual({ codeCache: true, gtkTheme: false });
  for (const names of ['gtk-theme,code-cache', 'all'])
    expect(await workaroundsWithout(names)).toEqual({ codeCache: false, gtkTheme: false });
});

test('an unknown workaround stops the start, and the known ones are named', async ({ launch }) => {
  const launcher = launch([], { env: { MULLION_DISABLE_WORKAROUNDS: 'code-cache,gtk' } });
  expect(await launcher.ended).toBe(2);
  expect(launcher.output).toContain("must list code-cache, gtk-theme or all, not 'gtk'");
});

test('GTK loads no icons for a title bar', async ({ box }) => {
  await box.open(solid(RED));
  await box.shows(RED, SCREEN);
  const maps = readFileSync(`/proc/${box.pidOf('electron')}/maps`, 'utf8');
  expect(maps).toContain('libgtk-3');
  expect(maps).not.toContain('icon-theme.cache');
});

test('a browser that is ready before Weston waits for it', async ({ folder, start }) => {
  const weston = `${folder}/late-weston`;
  const script = `#!/bin/sh
    until grep -qv '^0$' "$MULLION_BROWSER_PID_FILE"; do sleep 0.05; done
    exec ${process.env.MULLION_WESTON ?? 'weston'} "$@"`;
  writeFileSync(weston, script, { mode: 0o755 });
  const box = await start([dataUrl(solid(BLUE))], { env: { MULLION_WESTON: weston } });
  await box.shows(BLUE, SCREEN);
});

test('a kiosk gets its spare window once it is called', async ({ folder, start }) => {
  const kiosk = await start([dataUrl(solid(BLUE))], { env: { XDG_CACHE_HOME: folder } });
  // The browser keeps its compiled code when it would make the spare.
  await eventually(() => existsSync(`${folder}/mullion/browser.v8`)).toBe(true);
  expect(renderersOf(kiosk)).toBe(1);
  // A screenshot is a call too.
  await kiosk.shows(BLUE, SCREEN);
  await eventually(() => renderersOf(kiosk)).toBe(2);
});

test('the small profile keeps no process but those of its pages', async ({ start }) => {
  const small = await start(['--set', 'profile=small']);
  expect(renderersOf(small)).toBe(0);
  await small.open(solid(RED));
  await small.shows(RED, SCREEN);
  expect(renderersOf(small)).toBe(1);
  expect(renderersOf(await start())).toBe(1);
});
