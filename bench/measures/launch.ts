import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { splashPicture } from '../../e2e/support/splash.ts';
import { kioskOf, PEERS, type Shown } from '../contenders/kiosks.ts';
import { launchMullion } from '../contenders/mullion.ts';
import { SCREEN } from '../support/platform.ts';
import { interleave, mapValues } from '../support/sampling.ts';
import { untilProcessesSettle } from '../support/settling.ts';
import { serveSite, type PageName } from '../support/site.ts';
import { compare } from './comparison.ts';
import type { Figure, Measure } from './measure.ts';

const ROUNDS = 31;
/** Its ratio to Chromium is the nearest to the target. */
const PORTAL_ROUNDS = 61;
const SPLASH_COLOUR = '0000ff';

const timeOf = ({ firstFrameMs }: Shown): number => firstFrameMs;

export const launch: Measure = {
  name: 'launch',
  title: "from starting Weston to the first page's pixels on the screen",
  deadlineMs: 1_200_000,
  async run(scope) {
    const site = await serveSite(scope);
    const kiosks = mapValues({ ...PEERS, Mullion: launchMullion() }, (one) => kioskOf(scope, one));
    // As on any boot but the first, each finds its profile made and its caches filled.
    for (const visit of Object.values(kiosks)) await visit(site('portal'), untilProcessesSettle);
    const samplersFor = (page: PageName) =>
      mapValues(kiosks, (visit) => () => visit(site(page), timeOf));

    const splash = join(scope.temporaryFolder(), 'splash.png');
    await writeFile(splash, splashPicture(SCREEN));
    const visitWithSplash = kioskOf(scope, launchMullion([`--splash=${splash}`]));
    const {
      splash: splashes,
      first,
      ...portal
    } = await interleave(PORTAL_ROUNDS, {
      ...samplersFor('portal'),
      splash: () => visitWithSplash({ ...site('portal'), colour: SPLASH_COLOUR }, timeOf),
      first: () => kioskOf(scope, launchMullion())(site('portal'), timeOf),
    });

    const figuresOf = (page: PageName, samples: typeof portal): Figure[] =>
      compare({
        what: `Launch, ${page}`,
        unit: 'ms',
        samples,
        ratios: [
          ['Mullion', 'Chromium', 0.8],
          ['Mullion', 'Bare Electron', 1.1],
          ['Mullion', 'Cog'],
        ],
      });
    const figures = [
      ...figuresOf('portal', portal),
      { label: 'Launch, portal: Mullion, with an empty home folder', unit: 'ms', samples: first },
      {
        label: "Mullion's splash",
        unit: 'ms',
        samples: splashes,
        against: "Cog's portal",
        baseline: portal.Cog,
        target: { atMost: 0.4 },
      },
    ];
    for (const page of ['CSS 3D', 'impress.js'] as const)
      figures.push(...figuresOf(page, await interleave(ROUNDS, samplersFor(page))));
    return figures;
  },
};
