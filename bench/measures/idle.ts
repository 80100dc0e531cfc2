import { startMullion } from '../contenders/mullion.ts';
import { SCREEN } from '../support/platform.ts';
import { untilLateRedrawsPass, untilQuiet } from '../support/settling.ts';
import { shareOfCore } from '../support/share-of-core.ts';
import { serveSite } from '../support/site.ts';
import type { Measure } from './measure.ts';

const QUARTER = { width: SCREEN.width / 2, height: SCREEN.height / 2 };
const WATCH_MS = 60_000;
const TARGET = { atMost: 0.5 };

export const idle: Measure = {
  name: 'idle',
  title: 'every process, with four still portals on the screen',
  async run(scope) {
    const site = await serveSite(scope);
    const mullion = await startMullion(scope);
    for (const x of [0, QUARTER.width]) {
      for (const y of [0, QUARTER.height])
        await (await mullion.open(site('portal').url, { x, y, ...QUARTER })).untilLoaded();
    }
    await untilQuiet([mullion]);
    await untilLateRedrawsPass();
    // In the first, Chromium still tidies the memory of its new processes.
    return [
      { ...(await shareOfCore(mullion, 'The first minute', WATCH_MS)), target: TARGET },
      { ...(await shareOfCore(mullion, 'The second minute', WATCH_MS)), target: TARGET },
    ];
  },
};
