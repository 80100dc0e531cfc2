import { startMullion, type RunningMullion } from '../contenders/mullion.ts';
import { copyWithout } from '../support/altered-copy.ts';
import { CHURN_PAGE } from '../support/pages.ts';
import { processTree, totalCpuMs } from '../support/processes.ts';
import { interleave } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 15;
const FRAMES = 25;

export const preload: Measure = {
  name: 'preload',
  title: `every process's CPU time while a page replaces 10,000 nodes in each of ${FRAMES} frames`,
  async run(scope) {
    const whole = await startMullion(scope);
    const without = await startMullion(scope, [], await copyWithout(scope, 'preload.cjs'));

    const sample = (mullion: RunningMullion) => async () => {
      const { id, untilLoaded, close } = await mullion.open(CHURN_PAGE);
      await untilLoaded();
      await untilQuiet([whole, without]);
      const before = totalCpuMs(processTree(mullion.pids));
      await mullion.client.evaluate({ id, script: `churn(${FRAMES})`, timeoutMs: 25_000 });
      const spent = totalCpuMs(processTree(mullion.pids)) - before;
      await close();
      return spent;
    };
    // With a subscriber, so that videos would be handed off.
    for (const { client } of [whole, without]) await client.subscribe('EV_VIDEO');
    const times = await interleave(ROUNDS, { without: sample(without), whole: sample(whole) });
    return [
      { label: 'With an empty preload', unit: 'ms', samples: times.without },
      {
        label: 'With ours',
        unit: 'ms',
        samples: times.whole,
        baseline: times.without,
        target: { atMost: 1.02 },
      },
    ];
  },
};
