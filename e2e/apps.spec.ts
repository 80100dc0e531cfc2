import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { FOCUS, SURFACE } from './support/colours.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { BLUE, GREEN, RED, solid, WHITE } from './support/pages.ts';
import { run } from './support/processes.ts';
import { CLIP, serveClips, video } from './support/video.ts';

test('apps start, launch and follow an edited file, also through a crash', async ({
  start,
  site,
  folder,
}) => {
  const [file, green] = [join(folder, 'box.toml'), site.page(solid(GREEN))];
  writeFileSync(join(folder, 'news.html'), solid(BLUE));
  const save = (text: string) => writeFileSync(file, `\ufeff${text}`.replaceAll('\n', '\r\n'));
  const shop = `[apps.kiosk]\nheight = 500\n[apps.shop]\nurl = "${green}"\nwidth = 200\nbars = ["home"]\n`;
  save(`${shop}[apps.news]\nurl = "news.html"\nstart = true\ny = 500\nfocusable = false`);
  const box = await start(['--config', file, site.page('')], { logs: /starting again/ });
  const names = async () => (await box.client.getScene()).windows.map(({ name }) => name);
  await box.shows(WHITE, { ...SCREEN, height: 500 });
  await box.shows(BLUE, { ...SCREEN, y: 500, height: 100 });
  expect([await names(), await box.focus()]).toEqual([['kiosk', 'news'], 1]);

  const { id } = await box.client.launchApp({ name: 'shop', url: site.page(solid(RED)) });
  await eventually(() => box.colour(100, 300)).toBe(RED);
  await eventually(() => box.colour(195, 5)).toBe(SURFACE);
  await eventually(async () => {
    await box.client.clickCursorAbsolute({ x: 60, y: 45 });
    return box.colour(100, 300);
  }).toBe(GREEN);
  await box.client.setVisibility({ id, visible: false });
  expect(await box.client.launchApp({ name: 'shop' })).toMatchObject({ code: 0, id });
  expect(await box.focus()).toBe(id);
  await box.evaluate(1, 'window.kept = 1');

  save(`${shop}[apps.news]\nstrat = true`);
  const judged = await run(`${ROOT}bin/mullion`, ['--check', '--config', file]);
  const { code, message } = await box.client.call('reloadConfig');
  expect([code, message]).toEqual([-10, expect.stringContaining('Did you mean start?')]);
  expect(judged).toMatchObject({ status: 2, stdout: '', stderr: `mullion: error: ${message}\n` });
  expect(await names()).toEqual(['kiosk', 'news', 'shop']);

  save(`${shop.replace('500', '400')}[storage]\ncache_mb = 7`);
  expect(await run(`${ROOT}bin/mullion`, ['--check', '--config', file, green])).toMatchObject({
    status: 0,
    stderr: '',
  });
  const outcome = { applied: ['apps.kiosk', 'apps.news'], needsRestart: ['storage.cache_mb'] };
  expect(await box.client.reloadConfig()).toMatchObject(outcome);
  expect(await names()).toEqual(['kiosk', 'shop']);
  expect(await box.evaluate(1, '[window.kept, innerHeight]')).toEqual([1, 400]);

  const received = await box.collect('SYSTEM_EV_STARTED');
  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(() => received.length).toBe(1);
  expect(await box.client.reloadConfig()).toMatchObject({ ...outcome, applied: [] });
  expect(await names()).toEqual(['kiosk', 'shop']);
});

test('a used app counts down, goes on at a touch, waits for its video, and is then reset', async ({
  start,
  site,
  folder,
}) => {
  serveClips(site);
  const [file, home] = [join(folder, 'box.toml'), site.page(solid(GREEN))];
  const save = (afterMs: number) =>
    writeFileSync(
      file,
      `input.idle_after_ms = 500
      [apps.kiosk]
      url = "${home}"
      profile = "visitor"
      reset_after_ms = ${afterMs}`,
    );
  save(600_000);
  const box = await start(['--config', file]);
  await box.probe.plug({ touchScreen: true });
  await box.shows(GREEN, SCREEN);
  const received = await box.collect('SYSTEM_EV_PROFILE_RESET', 'INPUT_EV_ACTIVE', 'INPUT_EV_IDLE');
  const resets = () => received.filter(({ name }) => name === 'SYSTEM_EV_PROFILE_RESET');
  const tap = () => box.probe.tap(400, 300);
  const resetAfter = (afterMs: number) => (save(afterMs), box.client.reloadConfig());
  await tap();
  await eventually(() => box.events(1, 'touchstart')).toHaveLength(1);
  await box.evaluate(1, 'localStorage.kept = 1');

  await resetAfter(16_000);
  await eventually(async () => (await box.picture()).boundsOf(FOCUS)).toBeDefined();
  received.length = 0;
  await tap();
  await resetAfter(600_000);
  await box.shows(GREEN, SCREEN);
  expect(await box.events(1, 'touchstart')).toHaveLength(1);
  await eventually(() => received[0]?.name).toBe('INPUT_EV_ACTIVE');

  const film = site.page(video(`${CLIP} autoplay loop`));
  await box.evaluate(1, `location = '${film}'`);
  const time = () => box.evaluate(1, 'v.currentTime');
  await eventually(time).toBeGreaterThan(0);
  await resetAfter(500);
  const from = await time();
  await eventually(async () => Math.abs((await time()) - from)).toBeGreaterThan(2);
  expect(resets()).toEqual([]);

  await box.evaluate(1, 'void setTimeout(() => v.pause(), 100)');
  await eventually(resets).toMatchObject([{ details: { profile: 'visitor', cause: 'idle' } }]);
  await box.shows(GREEN, SCREEN);
  expect(await box.evaluate(1, 'localStorage.length')).toBe(0);
});
