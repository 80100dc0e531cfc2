import { startMullion, type RunningMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, until, within } from '../support/deadline.ts';
import { stillPage } from '../support/pages.ts';
import { processTree, roleOf } from '../support/processes.ts';
import { Scope } from '../support/scope.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 7;
const COLOUR = '204060';
const BLANK = '000000';
const SIZE = { width: 320, height: 720 };
const CORNERS = [0, 1, 2, 3].map((column) => ({ x: column * SIZE.width, y: 0 }));

const msSince = (start: bigint, end: bigint): number => Number(end - start) / 1e6;

/** When each of the first so many columns has had the colour. */
async function untilShown(
  { probe }: RunningMullion,
  colour: string,
  columns: number,
): Promise<bigint> {
  let seenAt = 0n;
  for (const { x } of CORNERS.slice(0, columns)) {
    await probe.watch(x + SIZE.width - 10, SIZE.height - 10, colour);
    // The probe looks only at frames that are composed.
    await probe.waitFrames(1);
    seenAt = await within(STEP_DEADLINE_MS, `the colour ${colour}`, probe.seen());
  }
  return seenAt;
}

async function open(mullion: RunningMullion, columns: number): Promise<bigint> {
  const url = stillPage(COLOUR);
  await Promise.all(
    CORNERS.slice(0, columns).map((corner) =>
      mullion.client.newWidget({ url, ...corner, ...SIZE }),
    ),
  );
  return untilShown(mullion, COLOUR, columns);
}

async function timeKill(
  mullion: RunningMullion,
  pid: number | undefined,
  columns: number,
): Promise<number> {
  if (!pid) throw new Error('There is no process to kill.');
  await untilQuiet([mullion]);
  await mullion.probe.watch(SIZE.width - 10, SIZE.height - 10, BLANK);
  const killedAt = process.hrtime.bigint();
  process.kill(pid, 'SIGKILL');
  await within(STEP_DEADLINE_MS, 'the page to go', mullion.probe.seen());
  return msSince(killedAt, await untilShown(mullion, COLOUR, columns));
}

/** Weston composes nothing from the kill until every page has drawn again. */
async function timeRestart(mullion: RunningMullion, pid: number | undefined): Promise<number> {
  if (!pid) throw new Error('There is no browser to kill.');
  await untilQuiet([mullion]);
  const killedAt = process.hrtime.bigint();
  process.kill(pid, 'SIGKILL');
  await until('the restart', () => mullion.launcher.output.includes('starting again'));
  return msSince(killedAt, await untilShown(mullion, COLOUR, CORNERS.length));
}

export const recovery: Measure = {
  name: 'recovery',
  title: 'from a kill until the pixels are back',
  async run(outer) {
    const [coldStart, coldWidget, page, browser]: [number[], number[], number[], number[]] = [
      [],
      [],
      [],
      [],
    ];
    for (let round = 0; round < ROUNDS; round++) {
      const scope = new Scope();
      outer.defer(() => scope.release());
      const startedAt = process.hrtime.bigint();
      const mullion = await startMullion(scope, ['widgets.keep_spare=false']);
      coldStart.push(msSince(startedAt, await open(mullion, CORNERS.length)));
      const electron = processTree(mullion.pids).find((one) => roleOf(one) === 'electron');
      browser.push(await timeRestart(mullion, electron?.pid));

      const { client } = mullion;
      for (const { id } of (await client.getScene()).windows) await client.deleteWidget({ id });
      await untilQuiet([mullion]);
      const askedAt = process.hrtime.bigint();
      coldWidget.push(msSince(askedAt, await open(mullion, 1)));
      page.push(await timeKill(mullion, (await client.getScene()).windows[0]?.pid, 1));
      await scope.release();
    }
    return [
      { label: 'A widget with no spare', unit: 'ms', samples: coldWidget },
      {
        label: 'A killed page',
        unit: 'ms',
        samples: page,
        baseline: coldWidget,
        target: { atMost: 3 },
      },
      { label: 'A cold start, with 4 widgets', unit: 'ms', samples: coldStart },
      {
        label: 'A killed browser, with 4',
        unit: 'ms',
        samples: browser,
        baseline: coldStart,
        target: { atMost: 2 },
      },
    ];
  },
};
