import { setTimeout as sleep } from 'node:timers/promises';
import type { Rectangle } from '../../common/geometry.ts';
import type { Box } from '../box.ts';
import { Mismatch } from '../result.ts';
import type { Check } from './check.ts';
import { describeLayout, findLayout, type Layout } from '../colours.ts';
import { FRAME_WAIT_MS } from '../instance.ts';

const SMALL = { x: 20, y: 20, width: 100, height: 60 };
const LARGE = { ...SMALL, width: 180, height: 120 };
const LEFT = { ...SMALL, y: 170 };
const RIGHT = { ...LEFT, x: 130 };

/** It tells which size its page was laid out for. */
const CORNER =
  '<div style="position:fixed;right:0;bottom:0;width:10px;height:10px;background:lime"></div>';

const layoutOf = (red: Rectangle, blue: Rectangle): Layout => ({
  red,
  green: { x: red.x + red.width - 10, y: red.y + red.height - 10, width: 10, height: 10 },
  blue,
});
const BEFORE = layoutOf(SMALL, LEFT);
const AFTER = layoutOf(LARGE, RIGHT);

/** How long the page is kept from drawing at its new size, so that a wrong frame would last. */
const HOLD_MS = 700;

async function changeSlowly(box: Box, resized: number, moved: number): Promise<void> {
  const held = box.site.held();
  const block = `const request = new XMLHttpRequest(); request.open('GET', '${held.url}', false); request.send()`;
  await box.evaluate(resized, `addEventListener('resize', () => { ${block} }, { once: true })`);
  const startedAt = performance.now();
  const applied = box.client.applyScene({
    changes: [
      { id: resized, ...LARGE },
      { id: moved, ...RIGHT },
    ],
  });
  if (await Promise.race([applied, held.asked.then(() => sleep(HOLD_MS))]))
    throw new Mismatch('no change until the page has drawn', 'a change before that');
  held.answer();
  await applied;
  const tookMs = Math.round(performance.now() - startedAt);
  if (tookMs >= FRAME_WAIT_MS)
    throw new Mismatch('a page that draws while the screen waits', `a wait of ${tookMs} ms`);
}

export const resize: Check = {
  name: 'resize',
  expected: 'a red page with a green corner grows, and a blue one moves, in one frame',
  async run(box) {
    const resized = await box.open(box.site.page('red', CORNER), SMALL);
    const moved = await box.open(box.site.page('blue'), LEFT);
    await box.shows('before,', BEFORE);

    const [first, last] = [describeLayout(BEFORE), describeLayout(AFTER)];
    const viewer = box.connect();
    const look = async (): Promise<string> =>
      describeLayout(findLayout(await box.picture(viewer), AFTER));
    let isChanging = true;
    const watch = async (): Promise<void> => {
      while (isChanging) {
        const seen = await look();
        if (seen !== first && seen !== last) throw new Mismatch(`next, ${last}`, `next, ${seen}`);
      }
    };
    try {
      const change = changeSlowly(box, resized, moved).finally(() => (isChanging = false));
      await Promise.all([change, watch()]);
      box.expect('next,', last, await look());
    } finally {
      viewer.close();
    }
  },
};
