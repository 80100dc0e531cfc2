import { setTimeout as sleep } from 'node:timers/promises';
import { startMullion } from '../contenders/mullion.ts';
import { RESTLESS_PAGE } from '../support/pages.ts';
import { shareOfCore } from '../support/share-of-core.ts';
import type { Figure, Measure } from './measure.ts';

const WIDGETS = 8;
const FREEZE_MS = 200;
const SETTLING_MS = 5000;
/** Long enough to take in how Chromium tidies a page's memory, after about 20 s. */
const WATCH_MS = 60_000;

export const frozen: Measure = {
  name: 'frozen',
  title: `${WIDGETS} pages that animate all they can, hidden and frozen`,
  async run(scope) {
    const mullion = await startMullion(scope, [`widgets.freeze_after_ms=${FREEZE_MS}`]);
    const { client } = mullion;
    let control: Figure | undefined;
    for (let count = 0; count < WIDGETS; count++) {
      const { id, untilLoaded } = await mullion.open(RESTLESS_PAGE);
      await untilLoaded();
      control ??= await shareOfCore(mullion, 'One of them, shown (control)', 3000);
      await client.evaluate({ id, script: 'new Promise(requestAnimationFrame)' });
      await client.setVisibility({ id, visible: false });
    }
    await sleep(SETTLING_MS);
    const idle = await shareOfCore(mullion, 'All processes', WATCH_MS);

    return [...(control ? [control] : []), { ...idle, target: { atMost: 1 } }];
  },
};
