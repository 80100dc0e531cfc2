import { startBareElectron } from '../contenders/bare-electron.ts';
import type { Running } from '../contenders/contender.ts';
import { startMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import { stillPage } from '../support/pages.ts';
import { interleave } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 24;
const SMALL = { width: 640, height: 360 };
/** Inside every window, and clear of the page's text. */
const WATCHED = { x: 600, y: 340 };

async function timeFirstFrame({ probe, open }: Running, colour: string): Promise<number> {
  await probe.watch(WATCHED.x, WATCHED.y, colour);
  const url = stillPage(colour);
  const askedAt = process.hrtime.bigint();
  const page = await open(url);
  const seenAt = await within(STEP_DEADLINE_MS, `the first frame of ${url}`, probe.seen());
  // The end of the load is Mullion's cue to make the next spare.
  await page.untilLoaded();
  await page.close();
  return Number(seenAt - askedAt) / 1e6;
}

export const firstFrame: Measure = {
  name: 'first-frame',
  title: "from the command for a new window to the page's pixels on the screen",
  async run(scope) {
    const bare = await startBareElectron(scope);
    const mullion = await startMullion(scope);
    const noSpare = await startMullion(scope, ['widgets.keep_spare=false']);

    // A new colour each time, so that nothing left on the screen can pass for the page.
    let colour = 0x204060;
    const sample = (contender: Running) => async () => {
      await untilQuiet([bare, mullion, noSpare]);
      return timeFirstFrame(contender, (colour++).toString(16));
    };
    const entrants = {
      bare: sample(bare),
      mullion: sample(mullion),
      // The spare has the screen's size, so this one pays for a resize.
      small: sample({ ...mullion, open: (url) => mullion.open(url, SMALL) }),
      noSpare: sample(noSpare),
    };
    // A browser's first window also starts its services and fills its caches.
    await interleave(1, entrants);
    const times = await interleave(ROUNDS, entrants);

    const compared = { unit: 'ms', baseline: times.bare };
    return [
      { label: 'Bare Electron', unit: 'ms', samples: times.bare },
      { label: 'Mullion', samples: times.mullion, ...compared, target: { atMost: 0.4 } },
      { label: 'Mullion, no spare', samples: times.noSpare, ...compared },
      { label: `Mullion, ${SMALL.width}x${SMALL.height}`, unit: 'ms', samples: times.small },
    ];
  },
};
