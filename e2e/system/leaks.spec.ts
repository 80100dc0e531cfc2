// Memory, descriptors and processes level off.
import { eventually, test } from '../support/fixtures.ts';
import { expectNoGrowth, restingFootprint } from '../support/footprint.ts';
import { RED, solid } from '../support/pages.ts';
import { collectVideoEvents, serveClips } from '../support/video.ts';

test.describe.configure({ timeout: 600_000 });

/** One descriptor for every ten widgets would make ten. */
const SLACK = { descriptors: 4, dataMib: 30 };

/** The first half warms up caches and heaps. The second must then add next to nothing. */
async function expectToLevelOff(box, half: () => Promise<void>) {
  await half();
  const before = await restingFootprint(box);
  await half();
  console.log(JSON.stringify({ before, after: await expectNoGrowth(box, before, SLACK) }));
}

test('200 widgets are opened and closed', async ({ start, site }) => {
  const box = await start();
  const url = site.page(solid(RED));
  await expectToLevelOff(box, async () => {
    for (let count = 0; count < 100; count++)
      await box.client.deleteWidget({ id: await box.open(url) });
  });
});

test('500 video sources are swapped', async ({ start, site }) => {
  const box = await start();
  serveClips(site);
  const { received } = await collectVideoEvents(box);
  const id = await box.open(site.page(solid(RED, '<video id="video" autoplay></video>')));
  let count = 0;
  await expectToLevelOff(box, async () => {
    for (const last = count + 250; count < last; count++) {
      await box.evaluate(id, `void (video.src = '/clip.mp4?${count}')`);
      await eventually(() => received.some(({ data }) => data.endsWith(`?${count}`))).toBe(true);
    }
  });
});
