import { setTimeout as sleep } from 'node:timers/promises';
import type { Started } from '../contenders/contender.ts';
import { kioskOf, PEERS } from '../contenders/kiosks.ts';
import { launchMullion } from '../contenders/mullion.ts';
import {
  FIRST_PICTURE,
  NO_PICTURE,
  SECOND_PICTURE,
  serveFilm,
  type Film,
  type Step,
} from '../support/film.ts';
import { msUntilSeen, type Pixel } from '../support/probe.ts';
import { processTree } from '../support/processes.ts';
import { interleave, mapValues, median } from '../support/sampling.ts';
import { untilMachineIsQuiet, untilProcessesSettle } from '../support/settling.ts';
import { shareOfCore } from '../support/share-of-core.ts';
import { compare, medianParts } from './comparison.ts';
import type { Figure, Measure } from './measure.ts';

const ROUNDS = 4;
const STARTS = 4;
/** A start's own work is over by then. With the sample, it is less than the film lasts. */
const SETTLING_MS = 2000;
const SAMPLE_MS = 5000;

const LAUNCHES = {
  Cog: PEERS.Cog,
  Chromium: PEERS.Chromium,
  Mullion: launchMullion(['--set=video.player=builtin']),
};

async function takeSample(contender: Started, film: Film, needsPlayer: boolean) {
  const { probe, pids } = contender;
  const time = async ({ x, y, colour }: Pixel, ...steps: Step[]): Promise<number> => {
    await untilMachineIsQuiet();
    await probe.watch(x, y, colour);
    return msUntilSeen(probe, await film.command(...steps), `the screen after ${steps.join()}`);
  };

  await untilProcessesSettle(contender);
  const cold = await time(FIRST_PICTURE, 'create', 'load', 'play');
  await sleep(SETTLING_MS);
  const before = await probe.counts();
  const cpu = await shareOfCore(contender, 'CPU', SAMPLE_MS);
  const framesASecond = (((await probe.counts()).frames - before.frames) * 1000) / SAMPLE_MS;
  if (needsPlayer && !processTree(pids).some(({ name }) => name === 'mullion-player'))
    throw new Error('The page has played the film, and not mullion-player.');

  const [warm, preloaded]: [number[], number[]] = [[], []];
  for (let count = 0; count < STARTS; count++) {
    await time(NO_PICTURE, 'remove');
    warm.push(await time(FIRST_PICTURE, 'create', 'load', 'play'));
    await time(NO_PICTURE, 'remove');
    await time(FIRST_PICTURE, 'create', 'load');
    preloaded.push(await time(SECOND_PICTURE, 'play'));
  }
  return { cpu, framesASecond, cold: [cold], warm, preloaded };
}

type Samples = Record<keyof typeof LAUNCHES, readonly number[]>;

/** The target is set against the better peer. */
function ratiosOf(samples: Samples, atMost?: number): ['Mullion', 'Cog' | 'Chromium', number?][] {
  const better = median(samples.Cog) < median(samples.Chromium) ? 'Cog' : 'Chromium';
  return (['Cog', 'Chromium'] as const).map((peer) => [
    'Mullion',
    peer,
    peer === better ? atMost : undefined,
  ]);
}

export const video: Measure = {
  name: 'video',
  title: "720p H.264 on the full screen: the built-in player beside the others' own <video>",
  deadlineMs: 1_200_000,
  async run(scope) {
    const film = await serveFilm(scope);
    const samplers = mapValues(LAUNCHES, (launch, name) => {
      const visit = kioskOf(scope, launch);
      let hasRun = false;
      return async () => {
        // At its first run in a home folder, GStreamer makes its list of plugins, which a box keeps.
        if (!hasRun) {
          await visit(film.page, async ({ probe }) => {
            await probe.watch(FIRST_PICTURE.x, FIRST_PICTURE.y, FIRST_PICTURE.colour);
            await msUntilSeen(probe, await film.command('create', 'load', 'play'), 'the film');
          });
        }
        hasRun = true;
        return visit(film.page, (shown) => takeSample(shown, film, name === 'Mullion'));
      };
    });
    const taken = await interleave(ROUNDS, samplers);

    const cpu = mapValues(taken, (all) => all.flatMap((one) => one.cpu.samples));
    const start = (what: string, key: 'cold' | 'warm' | 'preloaded', atMost?: number): Figure[] => {
      const samples = mapValues(taken, (all) => all.flatMap((one) => one[key]));
      return compare({ what, unit: 'ms', samples, ratios: ratiosOf(samples, atMost) });
    };
    return [
      ...compare({
        what: 'CPU, 720p video',
        unit: '% of a core',
        samples: cpu,
        parts: mapValues(taken, (all) =>
          medianParts(all.map((one) => new Map(Object.entries(one.cpu.parts ?? {})))),
        ),
        ratios: ratiosOf(cpu, 0.8),
      }),
      ...Object.entries(taken).map(([name, all]) => ({
        label: `Frame rate, 720p video: ${name}`,
        unit: 'fps',
        samples: all.map(({ framesASecond }) => framesASecond),
      })),
      ...start('play(), preloaded', 'preloaded', 1),
      ...start('src and play()', 'warm', 1),
      ...start('src and play(), first video', 'cold'),
    ];
  },
};
