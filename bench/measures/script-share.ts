// Two runs of a busy page differ by more than 2%, so this samples the stack within one run.
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { freePort } from '../../e2e/support/free-endpoint.ts';
import { Key } from '../../src/client/index.ts';
import { startMullion } from '../contenders/mullion.ts';
import { FEED_PAGE } from '../support/pages.ts';
import { processTree, totalCpuMs } from '../support/processes.ts';
import { interleave } from '../support/sampling.ts';
import type { Figure, Measure } from './measure.ts';

const ROUNDS = 8;
const STEPS = 20;
const STEP_MS = 100;
/** The viewer presses an arrow at every so many steps. */
const STEPS_PER_KEY = 5;

interface Profile {
  nodes: { id: number; callFrame: { url: string; scriptId: string }; children?: number[] }[];
  samples?: number[];
  timeDeltas?: number[];
}

/** The time in scripts that are not the page's, with all that they call of Chromium's. */
function msInOurScripts({ nodes, samples = [], timeDeltas = [] }: Profile): number {
  const ours = new Set<number>();
  // A node comes after its parent.
  for (const { id, callFrame, children = [] } of nodes) {
    if (callFrame.url === FEED_PAGE) ours.delete(id);
    else if (callFrame.scriptId !== '0') ours.add(id);
    if (ours.has(id)) for (const child of children) ours.add(child);
  }
  return (
    samples.reduce((sum, id, at) => sum + (ours.has(id) ? (timeDeltas[at] ?? 0) : 0), 0) / 1000
  );
}

export const scriptShare: Measure = {
  name: 'script-share',
  title: "the time in Mullion's scripts on a busy page, to the CPU time of all processes",
  async run(scope) {
    const port = await freePort();
    const env = { MULLION_ELECTRON_ARGS: `--remote-debugging-port=${port}` };
    const mullion = await startMullion(scope, [], undefined, env);
    const { client } = mullion;
    // With a subscriber, so that videos would be handed off.
    await client.subscribe('EV_VIDEO');
    await (await mullion.open(FEED_PAGE, { background: 'white' })).untilLoaded();
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
    scope.defer(() => browser.close());
    const page = browser
      .contexts()[0]
      ?.pages()
      .find((one) => one.url() === FEED_PAGE);
    if (!page) throw new Error('DevTools does not list the page.');
    const session = await page.context().newCDPSession(page);
    await session.send('Profiler.enable');

    const sample = (act: (step: number) => unknown) => async () => {
      await session.send('Profiler.start');
      const before = totalCpuMs(processTree(mullion.pids));
      for (let step = 0; step < STEPS; step++) await Promise.all([act(step), sleep(STEP_MS)]);
      const all = totalCpuMs(processTree(mullion.pids)) - before;
      const ours = msInOurScripts((await session.send('Profiler.stop')).profile);
      return (100 * ours) / (all - ours);
    };
    const shares = await interleave(ROUNDS, {
      'Left alone': sample(() => undefined),
      'With the cursor moving': sample((step) =>
        client.setCursorAbsolute({ x: 50 + 30 * step, y: 300 }),
      ),
      'With two arrows a second': sample(
        (step) =>
          step % STEPS_PER_KEY === 0 &&
          client.sendKey({ key: step < STEPS / 2 ? Key.RIGHT : Key.LEFT }),
      ),
    });
    return Object.entries(shares).map(([label, samples]): Figure => ({
      label,
      unit: '%',
      samples,
      target: { atMost: 2 },
    }));
  },
};
