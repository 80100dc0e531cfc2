import { CONTENDERS, firstStart, kioskOf, type Shown } from '../contenders/kiosks.ts';
import { interleave, mapValues } from '../support/sampling.ts';
import { untilProcessesSettle } from '../support/settling.ts';
import { serveSite } from '../support/site.ts';
import { compare } from './comparison.ts';
import type { Figure, Measure } from './measure.ts';

const ROUNDS = { portal: 20, 'TV app': 8, dashboard: 8 };
const FIRST_START_ROUNDS = 8;

const timeOf = ({ firstFrameMs }: Shown): number => firstFrameMs;

export const launch: Measure = {
  name: 'launch',
  title: "from starting Weston to the live page's pixels on the screen",
  deadlineMs: 1_200_000,
  async run(scope) {
    const site = await serveSite(scope);
    const kiosks = mapValues(CONTENDERS, (one) => kioskOf(scope, one));
    // As on any boot but the first, each finds its profile made and its caches filled.
    for (const visit of Object.values(kiosks)) await visit(site('portal'), untilProcessesSettle);

    const figures: Figure[] = [];
    for (const page of Object.keys(ROUNDS) as (keyof typeof ROUNDS)[]) {
      const samplers = mapValues(kiosks, (visit) => () => visit(site(page), timeOf));
      figures.push(
        ...compare({
          what: `Launch, ${page}`,
          unit: 'ms',
          samples: await interleave(ROUNDS[page], samplers),
          ratios: [
            ['Mullion', 'Chromium', 0.75],
            ['Mullion', 'Bare Electron', 0.95],
            ['Mullion', 'Cog'],
          ],
          headline: true,
        }),
      );
    }

    const firstStarts = mapValues(
      CONTENDERS,
      (one) => () => scope.inner((inner) => firstStart(inner, one)(site('portal'), timeOf)),
    );
    return [
      ...figures,
      ...compare({
        what: 'First start, portal',
        unit: 'ms',
        samples: await interleave(FIRST_START_ROUNDS, firstStarts),
        ratios: [
          ['Mullion', 'Chromium'],
          ['Mullion', 'Bare Electron'],
          ['Mullion', 'Cog'],
        ],
        headline: true,
      }),
    ];
  },
};
