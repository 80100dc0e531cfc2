import { setTimeout as sleep } from 'node:timers/promises';
import { startMullion, type RunningMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import { restlessPage, stillPage } from '../support/pages.ts';
import { cpuMsByRole, processTree } from '../support/processes.ts';
import { interleave } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Figure, Measure } from './measure.ts';

const WIDGETS = 8;
const ROUNDS = 24;
const FREEZE_MS = 200;
/** Chromium tidies a page's memory in its first seconds out of sight. */
const TIDYING_MS = 15_000;
const WATCH_MS = 20_000;
/** Clear of what the pages draw. */
const WATCHED = { x: 1270, y: 710 };
const COLOUR = '604020';

async function shareOfCore({ pids }: RunningMullion, label: string, ms: number): Promise<Figure> {
  const before = processTree(pids);
  await sleep(ms);
  const roles = [...cpuMsByRole(before, processTree(pids))];
  const parts = Object.fromEntries(roles.map(([role, cpuMs]) => [role, (cpuMs * 100) / ms]));
  const total = Object.values(parts).reduce((sum, part) => sum + part, 0);
  return { label, unit: '% of a core', samples: [total], parts };
}

export const frozen: Measure = {
  name: 'frozen',
  title: `${WIDGETS} pages that animate all they can, hidden and frozen`,
  async run(scope) {
    const mullion = await startMullion(scope, [`widgets.freeze_after_ms=${FREEZE_MS}`]);
    const { client, probe } = mullion;
    const ids: number[] = [];
    let control: Figure | undefined;
    while (ids.length < WIDGETS) {
      const { id, untilLoaded } = await mullion.open(restlessPage(COLOUR));
      await untilLoaded();
      control ??= await shareOfCore(mullion, 'One of them, shown (control)', 3000);
      await client.evaluate({ id, script: 'new Promise(requestAnimationFrame)' });
      await client.setVisibility({ id, visible: false });
      ids.push(id);
    }
    await sleep(TIDYING_MS);
    const idle = await shareOfCore(mullion, 'All processes', WATCH_MS);

    async function timeUntil(
      colour: string,
      act: () => Promise<() => Promise<unknown>>,
    ): Promise<number> {
      await untilQuiet([mullion]);
      await probe.watch(WATCHED.x, WATCHED.y, colour);
      const askedAt = process.hrtime.bigint();
      const undo = await act();
      const seenAt = await within(STEP_DEADLINE_MS, `the colour ${colour}`, probe.seen());
      await undo();
      return Number(seenAt - askedAt) / 1e6;
    }

    let turn = 0;
    const times = await interleave(ROUNDS, {
      opened: () =>
        timeUntil(COLOUR, async () => {
          const { untilLoaded, close } = await mullion.open(restlessPage(COLOUR));
          return () => untilLoaded().then(close);
        }),
      openedStill: () =>
        timeUntil(COLOUR, async () => {
          const { untilLoaded, close } = await mullion.open(stillPage(COLOUR));
          return () => untilLoaded().then(close);
        }),
      shown: () =>
        timeUntil(COLOUR, async () => {
          const id = ids[turn++ % WIDGETS] ?? 0;
          await client.setVisibility({ id, visible: true });
          return () => client.setVisibility({ id, visible: false });
        }),
    });

    return [
      ...(control ? [control] : []),
      { ...idle, target: { atMost: 1 } },
      { label: 'Opening such a page', unit: 'ms', samples: times.opened },
      { label: 'Opening a still page', unit: 'ms', samples: times.openedStill },
      {
        label: 'Showing a frozen one',
        unit: 'ms',
        samples: times.shown,
        baseline: times.opened,
        target: { atMost: 1 },
      },
    ];
  },
};
