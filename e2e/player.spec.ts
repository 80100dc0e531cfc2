// mullion-player under a page's <video>. e2e/system/player-*.spec.ts have streams and faults.
import { eventually, expect } from './support/fixtures.ts';
import { clip, file, test } from './support/mullion-player.ts';
import { BLUE, GREEN, WHITE } from './support/pages.ts';

test('a video loads, seeks, plays, pauses, ends, plays again and stops', async ({
  watch,
  site,
}) => {
  const page = await watch();
  await page.load(site.route('/sound.mp4', file(clip('sound.mp4'))));
  expect(await page.run('[Math.round(v.duration), v.videoWidth, v.videoHeight]')).toEqual([
    8, 320, 180,
  ]);
  await page.shows(GREEN);
  await page.shows(WHITE, 330, 90);

  // The key frames are a second apart.
  for (const [time, colour] of [
    [4.05, BLUE],
    [3.95, GREEN],
    [7, BLUE],
  ] as const) {
    await page.seek(time);
    await page.shows(colour);
    expect(await page.run('v.currentTime')).toBeCloseTo(time, 2);
  }
  await page.run('v.play()');
  await page.has('v.ended');
  await page.shows(BLUE);

  await page.run('v.play()');
  await page.shows(GREEN);
  await page.has('v.currentTime > 0.3');
  await page.run('v.pause()');
  await page.run('v.remove(), v.removeAttribute("src"), v.load()');
  await eventually(() => page.windows()).toEqual([]);
});
