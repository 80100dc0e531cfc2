import { join } from 'node:path';
import { startBus } from './support/bus.ts';
import { expect, SCREEN, test } from './support/fixtures.ts';
import { GREEN, RED, solid } from './support/pages.ts';

test('the browser outlives D-Bus', async ({ start, program, folder, site }) => {
  const { daemon, env } = await startBus(program, join(folder, 'bus'));
  const box = await start([], { env });
  const id = await box.open(site.page(solid(RED)));
  // Chromium would ask UPower, over a connection of its own.
  expect(await box.evaluate(id, 'navigator.getBattery().then(({ level }) => level)')).toBe(1);
  const { pid } = await box.window(id);

  daemon.child.kill('SIGKILL');
  await daemon.ended;
  await box.open(solid(GREEN));
  await box.shows(GREEN, SCREEN);
  expect(await box.window(id)).toMatchObject({ pid });
});
