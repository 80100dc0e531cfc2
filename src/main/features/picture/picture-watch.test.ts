import { expect, test, vi } from 'vitest';
import { captureLog, hasSettled, pass, useFakeTime } from '../../testing/time-and-log.ts';
import { blameFor } from './blame.ts';
import { PictureWatch } from './picture-watch.ts';

const [GPU_ZYGOTE, PAGES_ZYGOTE, GPU] = [1, 2, 3];
/** What a restart of the browser may take. */
const RESTART_MS = 2000;

/** A box whose parts the test stops. Killing the GPU process mends it unless `staysStuck`. */
function watched(browserHangMs = 20_000) {
  useFakeTime();
  const box = {
    draws: true,
    westonAnswers: true,
    chromiumAnswers: true,
    staysStuck: false,
    repaint: { count: 7, isUnderWay: false },
    gpu: GPU as number | undefined,
    states: { [GPU_ZYGOTE]: 'S', [PAGES_ZYGOTE]: 'S' },
    blame: 1,
  };
  const until = (holds) =>
    new Promise<void>((done) => {
      const look = () => (holds() ? done() : setTimeout(look, 125));
      look();
    });
  const acts: string[] = [];
  const noteHealth = vi.fn();
  const watch = new PictureWatch(
    {
      untilDrawn: () => until(() => box.draws && box.westonAnswers),
      askWeston: () => until(() => box.westonAnswers).then(() => ({ ...box.repaint })),
      pingChromium: () => until(() => box.chromiumAnswers && box.westonAnswers),
      findGpuProcess: () => box.gpu,
      zygotes: () => [
        { pid: GPU_ZYGOTE, forks: 'gpu' },
        { pid: PAGES_ZYGOTE, forks: 'pages' },
      ],
      stateOf: (pid) => box.states[pid],
      createBlame: () => () => box.blame,
      kill(pid) {
        acts.push(`kill ${pid}`);
        Object.assign(box, { gpu: pid + 1, draws: !box.staysStuck });
        watch.noteGpuEnded();
      },
      restart: (cause, part) => acts.push(`${part}: ${cause}`),
      noteHealth,
    },
    browserHangMs,
  );
  setInterval(() => void watch.check(), watch.intervalMs);
  return { box, watch, acts, noteHealth, logged: captureLog() };
}

test('a box that is well is left alone, whether it is still or composes', async () => {
  const { box, watch, acts, noteHealth } = watched();
  await pass(60_000);
  box.repaint.isUnderWay = true;
  setInterval(() => box.repaint.count++, 900);
  await pass(60_000);
  const checked = watch.check();
  await pass(2000);
  expect([await checked, acts, noteHealth.mock.calls]).toEqual([true, [], []]);
});

const FAULTS = [
  ['the GPU process', { draws: false }, ['kill 3']],
  [
    'each GPU process',
    { draws: false, staysStuck: true },
    ['kill 3', 'browser: No new GPU process draws'],
  ],
  [
    'the launch of a GPU process',
    { draws: false, gpu: undefined },
    ['browser: No new GPU process draws'],
  ],
  [
    "Chromium's connection",
    { draws: false, chromiumAnswers: false },
    ["browser: Chromium's connection to Weston has hung"],
  ],
  [
    "Weston's repaint",
    { repaint: { count: 7, isUnderWay: true } },
    ['weston: Weston has stopped composing'],
  ],
  [
    "the pages' zygote",
    { states: { [GPU_ZYGOTE]: 'S', [PAGES_ZYGOTE]: 'T' } },
    ["browser: The pages' zygote has hung"],
  ],
] as const;

for (const hangMs of [2000, 20_000, 45_000]) {
  test.each(FAULTS)(`with ${hangMs} ms, a hang of %s is ended in time`, async (_, fault, ends) => {
    const { box, watch, acts } = watched(hangMs);
    // The worst moment is just after a check.
    await pass(watch.intervalMs + 1);
    Object.assign(box, fault);
    await pass(hangMs + 5000 - RESTART_MS + 1);
    expect(acts).toEqual(ends);
    await pass(hangMs / 2);
    expect(acts).toEqual(ends);
  });
}

test('a stall is reported before anything is ended, and excuses the pages', async () => {
  const { box, watch, acts, noteHealth, logged } = watched();
  box.draws = false;
  const checked = watch.check();
  await pass(3000);
  expect(watch.stall).toBeUndefined();
  await pass(2000);
  expect([watch.stall, acts]).toEqual([expect.stringMatching(/frames do not reach/), []]);
  expect(await hasSettled(checked)).toBe(false);
  await pass(1000);
  expect([await checked, watch.stall, noteHealth.mock.calls.length]).toEqual([false, undefined, 2]);
  expect(logged).toEqual([expect.stringContaining('The GPU process has hung')]);
  expect(await watch.check()).toBe(true);
});

test('while Weston does not answer, it alone is named, and is left to the supervisor', async () => {
  const { box, watch, acts } = watched();
  box.westonAnswers = false;
  await pass(40_000);
  expect(watch.stall).toBe('Weston does not answer.');
  box.westonAnswers = true;
  await pass(1000);
  expect([watch.stall, acts]).toEqual([undefined, []]);
});

test('a GPU process that waits for a core gets more time, though not for ever', async () => {
  const { box, watch, acts } = watched();
  Object.assign(box, { draws: false, blame: blameFor('SRS', 0.01) });
  void watch.check();
  await pass(25_000);
  expect([watch.stall, acts]).toEqual([expect.any(String), []]);
  await pass(5000);
  expect(acts).toEqual(['kill 3']);
});

test('a GPU process whose zygote has hung too is not killed', async () => {
  const { box, watch, acts } = watched();
  box.draws = false;
  void watch.check();
  await pass(4000);
  box.states[GPU_ZYGOTE] = 'T';
  await pass(2000);
  expect(acts).toEqual(['browser: The GPU process and its zygote have hung']);
});

test('a GPU process that replaces a late one gets the whole limit', async () => {
  const { box, watch, acts } = watched();
  box.draws = false;
  void watch.check();
  await pass(5000);
  watch.noteGpuEnded();
  await pass(5000);
  expect(acts).toEqual([]);
});

test('only a GPU process that keeps ending with no frame between restarts the browser', async () => {
  const { watch, acts } = watched();
  for (let ends = 0; ends < 30; ends++) {
    watch.noteGpuEnded();
    await watch.check();
  }
  expect(acts).toEqual([]);
  for (let ends = 0; ends < 30; ends++) watch.noteGpuEnded();
  expect(acts).toEqual(['browser: The GPU process keeps ending']);
});

test("a zygote's end restarts the browser at once, unless Mullion is stopping", async () => {
  for (const isStopping of [false, true]) {
    const { box, watch, acts } = watched();
    box.states[GPU_ZYGOTE] = undefined;
    watch.checkZygotes();
    await pass(100);
    if (isStopping) watch.stop();
    await pass(200);
    expect(acts).toEqual(isStopping ? [] : ["browser: The GPU process's zygote has ended"]);
  }
});

test("a page's end restarts the browser only if the pages' zygote has ended too", () => {
  const { box, watch, acts } = watched();
  watch.notePageEnded();
  expect(acts).toEqual([]);
  box.states[PAGES_ZYGOTE] = undefined;
  watch.notePageEnded();
  expect(acts).toEqual(["browser: The pages' zygote has ended"]);
});

test('a zygote that is stopped for a moment, again and again, is left alone', async () => {
  const { box, watch, acts } = watched();
  for (const state of 'TSRSDSTS') {
    box.states[PAGES_ZYGOTE] = state;
    watch.checkZygotes();
    await pass(4000);
  }
  expect(acts).toEqual([]);
});

test.each([
  ['TTT', 0, 1],
  ['SSS', 0, 1],
  ['SRS', 1.8, 1],
  ['SRD', 0.4, 0.4],
  ['SRS', 0, 0.2],
  ['SDS', 0, 0.5],
  ['ttt', 0, 0],
])('threads in states %s, with %d of a core, get %d of the blame', (states, share, blame) => {
  expect(blameFor(states, share)).toBe(blame);
});
