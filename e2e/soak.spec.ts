// Random calls while random processes are killed. `npm run soak` runs it for longer.
import fc from 'fast-check';
import { ConnectionError } from '../src/client/index.ts';
import { expect, test } from './support/fixtures.ts';
import { expectNoGrowth, restingFootprint, roleOf } from './support/footprint.ts';
import { descendantsOf } from './support/processes.ts';
import { burstsOf, coloursOf, points, RandomCaller } from './support/random-scenes.ts';

const MINUTES = Number(process.env.MULLION_SOAK_MINUTES ?? 0);
const MIN_ROUNDS = 32;
const SEED = Number(process.env.MULLION_SOAK_SEED ?? 20261223);
const AWAY_MS = 40_000;
/** Chromium keeps some caches and buffers once it has shown a page. */
const SLACK = { descriptors: 20, dataMib: 50 };
/** Faults come far faster than on a box, and none is to count as the last straw. */
const SETTINGS = [
  'log.level=info',
  'limits.widgets=6',
  'recovery.reloads=1000',
  'recovery.retry_ms=50',
  'recovery.stable_ms=100',
  'recovery.restores=1000',
  'recovery.browser_hang_ms=8000',
];

const withoutPids = ({ windows, focus, workspace }) => ({
  focus,
  workspace,
  windows: windows.map((window) => ({ ...window, pid: 0 })),
});

/** Asks again while the browser is away, and fails with the log if it stays so. */
async function retryWhileDown({ launcher }, ask) {
  const deadline = performance.now() + AWAY_MS;
  while (performance.now() < deadline && launcher.process.exitCode === null) {
    try {
      return await ask();
    } catch (error) {
      if (!(error instanceof ConnectionError)) throw error;
    }
  }
  const left = descendantsOf(launcher.process.pid).map(roleOf).join(' ');
  throw new Error(
    `No answer; status ${launcher.process.exitCode}; ${left}\n${launcher.output.slice(-3000)}`,
  );
}

test('whichever process is killed, the scene holds and the screen shows it', async ({ start }) => {
  test.setTimeout((MINUTES + 4) * 60_000);
  const box = await start(
    SETTINGS.flatMap((setting) => ['--set', setting]),
    { logs: /^(mullion|weston|chromium): / },
  );
  const caller = new RandomCaller(box.client);
  const getScene = () => retryWhileDown(box, () => box.client.getScene());
  const faults: Record<string, number> = {};
  const kill = (pick: number) => {
    const all = descendantsOf(box.launcher.process.pid!).filter(({ name }) => name !== 'sleep');
    const victim = all[pick % all.length];
    const role = roleOf(victim);
    try {
      process.kill(victim.pid, 'SIGKILL');
      faults[role] = (faults[role] ?? 0) + 1;
    } catch {
      // It had just ended.
    }
  };

  const atStart = await restingFootprint(box);
  const end = performance.now() + MINUTES * 60_000;
  let calls = 0;
  for (let round = 0; round < MIN_ROUNDS || performance.now() < end; round++) {
    const [burst] = burstsOf(SEED + round, 1);
    const [pick] = fc.sample(fc.noBias(fc.nat(9999)), { seed: SEED + round, numRuns: 1 });
    const replies = caller.call(
      burst,
      (await getScene()).windows.map(({ id }) => id),
    );
    calls += replies.length;
    if (round % 4 === 1) kill(pick);
    await Promise.allSettled(replies);
    const scene = await getScene();
    if (round % 4 === 3) kill(pick);

    const look = async () => {
      const picture = await retryWhileDown(box, () => box.picture());
      return points.map(([x, y]) => picture.colour(x, y));
    };
    const about = `round ${round}, after ${JSON.stringify(faults)}`;
    await expect
      .poll(look, { intervals: [20], timeout: 30_000, message: about })
      .toEqual(coloursOf(scene))
      .catch(async (error) => {
        for (const { id, ...window } of (await getScene()).windows)
          console.log(
            id,
            await box.client.call('isLoaded', { id }),
            JSON.stringify({ ...window, url: '' }),
          );
        console.log(box.launcher.output.slice(-3000));
        throw error;
      });
    expect(withoutPids(await getScene()), about).toEqual(withoutPids(scene));
  }

  await expect
    .poll(async () => {
      for (const { id } of (await getScene()).windows)
        await retryWhileDown(box, () => box.client.call('deleteWidget', { id }));
      return (await getScene()).windows;
    })
    .toEqual([]);
  expect(Object.keys(faults).length).toBeGreaterThan(1);
  const atEnd = await expectNoGrowth(box, atStart, SLACK);
  console.log(JSON.stringify({ minutes: MINUTES, calls, faults, atStart, atEnd }));
});
