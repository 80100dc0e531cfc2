import { setTimeout as sleep } from 'node:timers/promises';
import type { Started } from '../contenders/contender.ts';
import { kioskOf, PEERS } from '../contenders/kiosks.ts';
import { launchMullion } from '../contenders/mullion.ts';
import { cpuMsByRole, processTree, totalCpuMs } from '../support/processes.ts';
import { interleave, mapValues } from '../support/sampling.ts';
import { untilProcessesSettle } from '../support/settling.ts';
import { serveSite } from '../support/site.ts';
import { saveSnapshot } from '../support/snapshot.ts';
import { compare, medianParts } from './comparison.ts';
import type { Figure, Measure } from './measure.ts';

const ROUNDS = 4;
/** From the first frame, so that all see the same slides. A start's own work is over by then. */
const SETTLING_MS = 3000;
/** The carousel's motion repeats every 2 s, so every sample sees the same pictures. */
const SAMPLE_MS = 4000;

interface Sample {
  framesASecond: number;
  cpuMs: number;
  cpuMsByRole: Map<string, number>;
}

async function read({ probe, pids }: Started) {
  return { ...(await probe.counts()), tree: processTree(pids), at: performance.now() };
}

/** The CPU times are those of one frame. */
async function takeSample(contender: Started): Promise<Sample> {
  await Promise.all([untilProcessesSettle(contender), sleep(SETTLING_MS)]);
  const before = await read(contender);
  await sleep(SAMPLE_MS);
  const after = await read(contender);
  // A frame counts only if the page drew it and Weston composed it.
  const frames = Math.min(after.buffers - before.buffers, after.frames - before.frames);
  if (frames === 0) throw new Error('The page does not animate.');
  const roles = [...cpuMsByRole(before.tree, after.tree)];
  return {
    framesASecond: (frames * 1000) / (after.at - before.at),
    cpuMs: (totalCpuMs(after.tree) - totalCpuMs(before.tree)) / frames,
    cpuMsByRole: new Map(roles.map(([role, cpuMs]) => [role, cpuMs / frames])),
  };
}

export const cpu: Measure = {
  name: 'cpu',
  title: "a full-screen page that animates, counting every process and Weston's",
  deadlineMs: 900_000,
  async run(scope) {
    const site = await serveSite(scope);
    const kiosks = mapValues({ ...PEERS, Mullion: launchMullion() }, (one) => kioskOf(scope, one));
    const figures: Figure[] = [];
    for (const page of ['CSS 3D', 'impress.js'] as const) {
      const samplers = mapValues(
        kiosks,
        (visit, name) => () =>
          visit(site(page), async (shown) => {
            const sample = await takeSample(shown);
            await saveSnapshot(scope, shown.probe, `${page} ${name}`);
            return sample;
          }),
      );
      const taken = await interleave(ROUNDS, samplers);
      const isJudged = page === 'CSS 3D';
      figures.push(
        ...compare({
          what: `CPU a frame, ${page}`,
          unit: 'ms',
          samples: mapValues(taken, (all) => all.map(({ cpuMs }) => cpuMs)),
          parts: mapValues(taken, (all) => medianParts(all.map((one) => one.cpuMsByRole))),
          ratios: [
            ['Mullion', 'Cog', isJudged ? 0.33 : undefined],
            ['Mullion', 'Bare Electron', isJudged ? 1 : undefined],
            ['Mullion', 'Chromium'],
          ],
        }),
        ...Object.entries(taken).map(([name, all]) => ({
          label: `Frame rate, ${page}: ${name}`,
          unit: 'fps',
          samples: all.map(({ framesASecond }) => framesASecond),
        })),
      );
    }
    return figures;
  },
};
