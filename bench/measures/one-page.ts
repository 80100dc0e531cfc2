// One launch gives a page's frame rate and then its memory.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Started } from '../contenders/contender.ts';
import { kioskOf, KIOSKS } from '../contenders/kiosks.ts';
import { footprintOf, SETTLING_MS, type Footprint } from '../support/memory.ts';
import { cpuMsByRole, processTree, totalCpuMs } from '../support/processes.ts';
import { interleave, mapValues } from '../support/sampling.ts';
import type { Scope } from '../support/scope.ts';
import { untilProcessesSettle } from '../support/settling.ts';
import { serveSite, type PageName } from '../support/site.ts';
import { saveSnapshot } from '../support/snapshot.ts';
import { compare, medianParts, tallyMemory } from './comparison.ts';
import type { Figure, Measure } from './measure.ts';

/** The pages' motion repeats in this time, so every sample sees the same pictures. */
const SAMPLE_MS = 6000;

interface Sample extends Footprint {
  frames: number;
  seconds: number;
  cpuMs: number;
  cpuMsByRole: Map<string, number>;
}

type Samples = Record<keyof typeof KIOSKS, Sample[]>;

async function read({ probe, pids }: Started) {
  return { ...(await probe.counts()), at: performance.now(), tree: processTree(pids) };
}

async function takeSample(contender: Started): Promise<Sample> {
  // The peers needed a seat to be shown. Its pointer would cost them a cursor and hover effects.
  await contender.probe.unplug();
  await sleep(SETTLING_MS - SAMPLE_MS);
  const before = await read(contender);
  await sleep(SAMPLE_MS);
  const after = await read(contender);
  return {
    ...footprintOf(contender.pids),
    // A frame counts only if the page drew it and Weston composed it.
    frames: Math.min(after.buffers - before.buffers, after.frames - before.frames),
    seconds: (after.at - before.at) / 1000,
    cpuMs: totalCpuMs(after.tree) - totalCpuMs(before.tree),
    cpuMsByRole: cpuMsByRole(before.tree, after.tree),
  };
}

const memoryOf = (page: PageName, taken: Samples): Figure[] =>
  compare({
    what: `Memory, ${page}`,
    ...tallyMemory(taken),
    ratios: [
      ['Mullion, small', 'Cog', 1],
      ['Mullion, small', 'Bare Electron', 1],
      ['Mullion', 'Chromium'],
    ],
  });

function framesOf(page: PageName, taken: Samples): Figure[] {
  for (const [name, all] of Object.entries(taken))
    if (all.some(({ frames }) => frames === 0)) throw new Error(`${page} stood still in ${name}.`);
  const each = <Value>(pick: (sample: Sample) => Value) => mapValues(taken, (all) => all.map(pick));
  const rolesOfFrame = ({ cpuMsByRole: roles, frames }: Sample) =>
    new Map([...roles].map(([role, cpuMs]) => [role, cpuMs / frames]));
  return [
    ...compare({
      what: `Frames a second, ${page}`,
      unit: 'fps',
      samples: each(({ frames, seconds }) => frames / seconds),
      ratios: [
        ['Mullion', 'Chromium', { atLeast: 0.98 }],
        ['Mullion', 'Cog', { above: 1 }],
      ],
    }),
    ...compare({
      what: `CPU a frame, ${page}`,
      unit: 'ms',
      samples: each(({ cpuMs, frames }) => cpuMs / frames),
      parts: mapValues(each(rolesOfFrame), medianParts),
      ratios: [
        ['Mullion', 'Chromium'],
        ['Mullion', 'Cog'],
      ],
    }),
  ];
}

async function measurePages(scope: Scope, pages: [PageName, rounds: number][]): Promise<Figure[]> {
  const site = await serveSite(scope);
  const kiosks = mapValues(KIOSKS, (launch) => kioskOf(scope, launch));
  for (const visit of Object.values(kiosks)) await visit(site('portal'), untilProcessesSettle);
  const figures: Figure[] = [];
  for (const [page, rounds] of pages) {
    const samplers = mapValues(
      kiosks,
      (visit, name) => () =>
        visit(site(page), async (shown) => {
          const sample = await takeSample(shown);
          await saveSnapshot(scope, shown.probe, `${page} ${name}`);
          return sample;
        }),
    );
    const taken = await interleave(rounds, samplers);
    figures.push(...memoryOf(page, taken), ...(page === 'portal' ? [] : framesOf(page, taken)));
  }
  return figures;
}

export const onePage: Measure = {
  name: 'memory-and-frames',
  title: "one full-screen page, counting every process and Weston's",
  deadlineMs: 1_200_000,
  run: (scope) =>
    measurePages(scope, [
      // It stands still, so its samples hardly differ.
      ['portal', 1],
      ['TV app', 3],
      ['dashboard', 3],
    ]),
};

export const slides: Measure = {
  name: 'slides',
  title: "the demo of impress.js, counting every process and Weston's",
  run: (scope) => measurePages(scope, [['impress.js', 3]]),
};
