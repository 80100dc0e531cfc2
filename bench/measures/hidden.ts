import { startMullion } from '../contenders/mullion.ts';
import { CSS_3D_PAGE } from '../support/pages.ts';
import { processTree, totalCpuMs } from '../support/processes.ts';
import { untilLateRedrawsPass, untilProcessesSettle } from '../support/settling.ts';
import type { Measure } from './measure.ts';

const FRAMES = 100;

export const hidden: Measure = {
  name: 'hidden',
  title: `what an animating page draws while Weston composes ${FRAMES} frames`,
  async run(scope) {
    const mullion = await startMullion(scope);
    const { client, probe, pids } = mullion;
    const { id, untilLoaded } = await mullion.open(CSS_3D_PAGE);
    await untilLoaded();
    await untilProcessesSettle(mullion);
    await untilLateRedrawsPass();

    async function observe(): Promise<{ buffers: number; cpuMs: number }> {
      const { buffers } = await probe.counts();
      const cpuMs = totalCpuMs(processTree(pids));
      await probe.waitFrames(FRAMES);
      return {
        buffers: (await probe.counts()).buffers - buffers,
        cpuMs: totalCpuMs(processTree(pids)) - cpuMs,
      };
    }

    const shown = await observe();
    if (shown.buffers === 0) throw new Error('The page does not animate even while it is shown.');
    await client.setVisibility({ id, visible: false });
    const unseen = await observe();

    return [
      { label: 'Shown (control)', unit: 'buffers', samples: [shown.buffers] },
      { label: 'Hidden', unit: 'buffers', samples: [unseen.buffers], target: { atMost: 0 } },
      // A window with no surface can attach no buffer, but its page could still paint.
      { label: 'CPU time, shown', unit: 'ms', samples: [shown.cpuMs] },
      { label: 'CPU time, hidden', unit: 'ms', samples: [unseen.cpuMs], baseline: [shown.cpuMs] },
    ];
  },
};
