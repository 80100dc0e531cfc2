// Memory, descriptors and processes level off.
import { eventually, test } from '../support/fixtures.ts';
import { footprintOf } from '../support/footprint.ts';
import { RED, solid } from '../support/pages.ts';
import { hearVideos, serveClips } from '../support/video.ts';

test.describe.configure({ timeout: 600_000 });

/** The first half warms up caches and heaps. The second must then add little. */
async function expectToLevelOff(box, half: () => Promise<void>) {
  await half();
  const before = footprintOf(box);
  await half();
  await eventually(() => {
    const after = footprintOf(box);
    const isLevel =
      after.processes <= before.processes + 1 &&
      after.descriptors <= before.descriptors + 60 &&
      after.mib <= before.mib * 1.2;
    return isLevel ? 'level' : { before, after };
  }).toBe('level');
  console.log(JSON.stringify({ before, after: footprintOf(box) }));
}

test('200 widgets are opened and closed', async ({ box, site }) => {
  const url = site.page(solid(RED));
  await expectToLevelOff(box, async () => {
    for (let count = 0; count < 100; count++)
      await box.client.deleteWidget({ id: await box.open(url) });
  });
});

test('500 video sources are swapped', async ({ box, site }) => {
  serveClips(site);
  const { heard } = await hearVideos(box);
  const id = await box.open(site.page(solid(RED, '<video id="video" autoplay></video>')));
  let count = 0;
  await expectToLevelOff(box, async () => {
    for (const last = count + 250; count < last; count++) {
      await box.evaluate(id, `void (video.src = '/clip.mp4?${count}')`);
      await eventually(() => heard.some(({ data }) => data.endsWith(`?${count}`))).toBe(true);
    }
  });
});
