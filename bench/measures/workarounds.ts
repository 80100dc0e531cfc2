import { kioskOf } from '../contenders/kiosks.ts';
import { launchMullion } from '../contenders/mullion.ts';
import { interleave, mapValues } from '../support/sampling.ts';
import { untilProcessesSettle } from '../support/settling.ts';
import { serveSite } from '../support/site.ts';
import type { Measure } from './measure.ts';

/** Launches spread by about 10%, so fewer rounds cannot resolve a gain of 3%. */
const ROUNDS = 101;
/** A workaround that gains less than 3% is not worth its code. */
const MAX_RATIO = 0.97;

/** The values of MULLION_DISABLE_WORKAROUNDS. */
const DISABLED = { none: '', 'code-cache': 'code-cache', 'gtk-theme': 'gtk-theme', all: 'all' };

export const workarounds: Measure = {
  name: 'workarounds',
  title: "the portal's launch with every workaround, to that with one turned off",
  deadlineMs: 1_200_000,
  async run(scope) {
    const site = await serveSite(scope);
    const kiosks = mapValues(DISABLED, (names) =>
      kioskOf(scope, launchMullion([], { MULLION_DISABLE_WORKAROUNDS: names })),
    );
    // The first start makes the profile and fills the caches.
    for (const visit of Object.values(kiosks)) await visit(site('portal'), untilProcessesSettle);
    const { none, ...disabled } = await interleave(
      ROUNDS,
      mapValues(kiosks, (visit) => () => visit(site('portal'), ({ firstFrameMs }) => firstFrameMs)),
    );
    return Object.entries(disabled).flatMap(([name, samples]) => [
      { label: `With ${name} off`, unit: 'ms', samples },
      {
        label: 'With all on',
        unit: 'ms',
        samples: none,
        against: `${name} off`,
        baseline: samples,
        target: { atMost: MAX_RATIO },
      },
    ]);
  },
};
