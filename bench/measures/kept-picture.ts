import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { takeFrames } from '../../e2e/support/recording-file.ts';
import { kioskOf, PEERS, type Shown } from '../contenders/kiosks.ts';
import { launchMullion, startMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, until, within } from '../support/deadline.ts';
import { processTree, roleOf } from '../support/processes.ts';
import { interleave } from '../support/sampling.ts';
import type { Scope } from '../support/scope.ts';
import { untilProcessesSettle, untilQuiet } from '../support/settling.ts';
import { MARK, serveSite, type MarkedPage } from '../support/site.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 21;
const KILLS = 3;

const timeOf = ({ firstFrameMs }: Shown): number => firstFrameMs;

/** Counts each frame that lacks the page's mark, so a white one too. It needs no `keep_picture`. */
async function countBlankFrames(scope: Scope, { url, colour }: MarkedPage): Promise<number> {
  const mullion = await startMullion(scope, [`kiosk.url=${url}`]);
  const { probe, client } = mullion;
  const untilLoaded = (): Promise<void> =>
    until('the page to load', async () => {
      const scene = await client.getScene().catch(() => undefined);
      return scene?.windows[0]?.state === 'loaded';
    });
  await untilLoaded();
  await untilQuiet([mullion]);
  const browser = processTree(mullion.pids).find((one) => roleOf(one) === 'electron');
  if (!browser) throw new Error('There is no browser to kill.');
  const recording = join(scope.temporaryFolder(), 'frames');
  await probe.startRecording(recording);
  process.kill(browser.pid, 'SIGKILL');
  await until('the restart', () => mullion.launcher.output.includes('starting again'));
  await untilLoaded();
  await within(STEP_DEADLINE_MS, 'new frames', probe.waitFrames(10));
  await probe.stopRecording();
  const frames = takeFrames(recording);
  return frames.filter((frame) => frame.colour(MARK.x, MARK.y) !== `#${colour}`).length;
}

export const keptPicture: Measure = {
  name: 'kept-picture',
  title: 'the picture of a page at the start, and the screen while the browser restarts',
  async run(scope) {
    const portal = (await serveSite(scope))('portal');
    const data = scope.temporaryFolder();
    const cog = kioskOf(scope, PEERS.Cog);
    const flags = ['--set=kiosk.keep_picture=true', `--data-dir=${data}`];
    const mullion = kioskOf(scope, launchMullion(flags));
    await cog(portal, untilProcessesSettle);
    await mullion(portal, () =>
      until('the picture to be kept', () => existsSync(join(data, 'kept-pictures/screen.txt'))),
    );
    const times = await interleave(ROUNDS, {
      cog: () => cog(portal, timeOf),
      kept: () => mullion(portal, timeOf),
    });
    const { blank } = await interleave(KILLS, {
      blank: () => scope.inner((inner) => countBlankFrames(inner, portal)),
    });
    return [
      {
        label: "Launch to the portal's kept picture, which is not a running page",
        unit: 'ms',
        samples: times.kept,
        against: "Cog's first frame",
        baseline: times.cog,
        target: { atMost: 0.35 },
      },
      {
        label: `Black or blank frames in ${blank.length} kills of the browser`,
        unit: 'frames',
        samples: [blank.reduce((sum, count) => sum + count)],
        target: { atMost: 0 },
      },
    ];
  },
};
