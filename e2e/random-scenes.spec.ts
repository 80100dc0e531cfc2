import { Code } from '../src/client/index.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { burstsOf, coloursOf, points, RandomCaller } from './support/random-scenes.ts';
import { lastFrame } from './support/recording.ts';

const SEED = 20261221;

test('after any burst of calls, the screen shows what getScene says', async ({ start }) => {
  const box = await start(['--set', 'limits.widgets=6']);
  const caller = new RandomCaller(box.client);
  for (const burst of burstsOf(SEED, 20)) {
    const replies = await Promise.all(caller.call(burst, await box.stack()));
    expect(replies.filter(({ code }) => code === Code.ERR_SYSTEM_ERROR)).toEqual([]);

    const expected = coloursOf(await box.client.getScene());
    await eventually(async () => {
      // A screenshot repaints everything, and so would hide a stale pixel.
      const picture = await lastFrame(box);
      return points.map(([px, py]) => picture.colour(px, py));
    }).toEqual(expected);
  }
  expect(caller.opened).toBeGreaterThan(10);
});
