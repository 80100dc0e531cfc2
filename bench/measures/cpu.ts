import { setTimeout as sleep } from 'node:timers/promises';
import { startBareElectron } from '../contenders/bare-electron.ts';
import type { Running } from '../contenders/contender.ts';
import { startMullion } from '../contenders/mullion.ts';
import { CSS_3D_PAGE } from '../support/pages.ts';
import { cpuMsByRole, processTree, totalCpuMs } from '../support/processes.ts';
import { interleave, median } from '../support/sampling.ts';
import { untilQuiet, untilSteady } from '../support/settling.ts';
import type { Figure, Measure, Target } from './measure.ts';

const ROUNDS = 5;
/** The page's motion repeats in this time, so every sample sees the same pictures. */
const SAMPLE_MS = 2000;

interface Sample {
  seconds: number;
  frames: number;
  cpuMs: number;
  roles: Map<string, number>;
}

async function read({ probe, pids }: Running) {
  return { ...(await probe.counts()), tree: processTree(pids), at: performance.now() };
}

async function takeSample(contender: Running): Promise<Sample> {
  const page = await contender.open(CSS_3D_PAGE);
  await page.untilLoaded();
  await untilSteady(contender);
  const before = await read(contender);
  await sleep(SAMPLE_MS);
  const after = await read(contender);
  const sample = {
    seconds: (after.at - before.at) / 1000,
    // A frame counts only if the page drew it and Weston composed it.
    frames: Math.min(after.buffers - before.buffers, after.frames - before.frames),
    cpuMs: totalCpuMs(after.tree) - totalCpuMs(before.tree),
    roles: cpuMsByRole(before.tree, after.tree),
  };
  if (sample.frames === 0) throw new Error('The CSS 3D page does not animate.');
  await page.close();
  return sample;
}

function perFrameByRole(samples: Sample[]): Record<string, number> {
  const names = new Set(samples.flatMap(({ roles }) => [...roles.keys()]));
  const parts = [...names].map((name): [string, number] => [
    name,
    median(samples.map(({ roles, frames }) => (roles.get(name) ?? 0) / frames)),
  ]);
  return Object.fromEntries(parts.filter(([, cpuMs]) => cpuMs > 0));
}

function toFigures(name: string, samples: Sample[], bare?: Sample[]): Figure[] {
  const figure = (what: string, unit: string, of: (sample: Sample) => number, target?: Target) => ({
    label: `${name}: ${what}`,
    unit,
    samples: samples.map(of),
    ...(bare && { baseline: bare.map(of), target }),
  });
  return [
    // "The same frame rate", give or take a few frames a sample.
    figure('frame rate', 'fps', ({ frames, seconds }) => frames / seconds, { atLeast: 0.95 }),
    figure('CPU', '% of a core', ({ cpuMs, seconds }) => cpuMs / seconds / 10),
    {
      ...figure('CPU a frame', 'ms', ({ cpuMs, frames }) => cpuMs / frames, { atMost: 1.1 }),
      parts: perFrameByRole(samples),
    },
  ];
}

export const cpu: Measure = {
  name: 'cpu',
  title: "a full-screen CSS 3D page, counting every process and Weston's",
  async run(scope) {
    const bare = await startBareElectron(scope);
    const mullion = await startMullion(scope);
    const sample = (contender: Running) => async () => {
      await untilQuiet([bare, mullion]);
      return takeSample(contender);
    };
    const samples = await interleave(ROUNDS, {
      bare: sample(bare),
      transparent: sample(mullion),
      white: sample({ ...mullion, open: (url) => mullion.open(url, { background: 'white' }) }),
    });
    return [
      ...toFigures('Bare Electron', samples.bare),
      ...toFigures('Mullion', samples.transparent, samples.bare),
      ...toFigures('Mullion, white', samples.white, samples.bare),
    ];
  },
};
