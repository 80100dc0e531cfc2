import { writeFileSync } from 'node:fs';
import { ROOT } from '../scripts/launch.ts';
import { eventually, expect, test } from './support/fixtures.ts';

test('the example sign shows each of its items above its strip', async ({ start }, testInfo) => {
  const flags = ['--size=1280x720', '--config', `${ROOT}examples/signage.toml`];
  const box = await start([...flags, '--set=playlists.foyer.load_timeout_ms=60000']);
  await box.client.pausePlaylist({ name: 'foyer' });
  const corners = [
    ['#ffc857', '#14213d'],
    ['#0f5257', '#0f5257'],
    ['#a8432a', '#fbf3e4'],
    ['#ff8fb1', '#1d1030'],
  ];
  for (const [index, [left, right]] of corners.entries()) {
    await box.client.showPlaylistItem({ name: 'foyer', item: index + 1 });
    await eventually(async () => {
      const picture = await box.picture();
      return [picture.colour(5, 5), picture.colour(1275, 5), picture.colour(5, 715)];
    }).toEqual([left, right, '#0b1020']);
    writeFileSync(testInfo.outputPath(`${index + 1}.png`), (await box.picture()).bytes);
  }
  expect(await box.client.getHealth()).toMatchObject({ healthy: true });
});
