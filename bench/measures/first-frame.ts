import { setTimeout as sleep } from 'node:timers/promises';
import { startBareElectron } from '../contenders/bare-electron.ts';
import { startCog, startCogWeston } from '../contenders/cog.ts';
import type { OpenPage, Running } from '../contenders/contender.ts';
import { startMullion } from '../contenders/mullion.ts';
import { stillPage } from '../support/pages.ts';
import { timeUntilShown } from '../support/probe.ts';
import { interleave } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import { compare } from './comparison.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 61;
const FRAME_MS = 1000 / 60;
const SMALL = { width: 640, height: 360 };
/** Inside every window, and clear of the page's text. */
const WATCHED = { x: 600, y: 340 };

async function timeFirstFrame({ probe, open }: Running, colour: string): Promise<number> {
  let page: OpenPage | undefined;
  const time = await timeUntilShown(probe, { ...WATCHED, colour }, async () => {
    page = await open(stillPage(colour));
  });
  // The end of the load is Mullion's cue to make the next spare.
  await page?.untilLoaded();
  await page?.close();
  return time;
}

export const firstFrame: Measure = {
  name: 'first-frame',
  title: "from the command for a new window to the page's pixels on the screen",
  deadlineMs: 600_000,
  async run(scope) {
    const bare = await startBareElectron(scope);
    const mullion = await startMullion(scope);
    const noSpare = await startMullion(scope, ['profile=small']);
    const cogWeston = await startCogWeston(scope);
    const cogHome = scope.temporaryFolder();

    // A new colour each time, so that nothing left on the screen can pass for the page.
    let last = 0x204060;
    const whenQuiet = (time: (colour: string) => Promise<number>) => async () => {
      await untilQuiet([bare, mullion, noSpare, cogWeston]);
      // So that the samples meet every phase of a frame.
      await sleep(Math.random() * FRAME_MS);
      return time((last++).toString(16));
    };
    const sample = (contender: Running) => whenQuiet((colour) => timeFirstFrame(contender, colour));
    const samplers = {
      Cog: whenQuiet((colour) =>
        scope.inner((cogScope) =>
          timeUntilShown(cogWeston.probe, { ...WATCHED, colour }, () =>
            startCog(cogScope, cogWeston, stillPage(colour), cogHome),
          ),
        ),
      ),
      'Bare Electron': sample(bare),
      Mullion: sample(mullion),
      'Mullion, small': sample(noSpare),
      // The spare has the screen's size, so this one pays for a resize.
      resized: sample({ ...mullion, open: (url) => mullion.open(url, SMALL) }),
    };
    // A browser's first window also starts its services and fills its caches.
    await interleave(1, samplers);
    const { resized, ...samples } = await interleave(ROUNDS, samplers);

    const what = 'Opening a page';
    return [
      ...compare({
        what,
        unit: 'ms',
        samples,
        ratios: [
          ['Mullion', 'Bare Electron', 0.45],
          ['Mullion', 'Cog', 0.15],
          ['Mullion, small', 'Bare Electron'],
        ],
      }),
      { label: `${what}: Mullion, ${SMALL.width}x${SMALL.height}`, unit: 'ms', samples: resized },
    ];
  },
};
