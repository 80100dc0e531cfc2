// Waits for what a contender does behind a call's back, such as making its next spare window.
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Started } from '../contenders/contender.ts';
import { until } from './deadline.ts';
import { processTree, TICK_MS, totalCpuMs } from './processes.ts';

/** Longer than the pause between the end of a load and the start of Mullion's next spare. */
const QUIET_MS = 250;
const MAX_QUIET_CHECKS = 16;
/** Longer than a new process takes to start. */
const SETTLED_MS = 1000;
/** Chromium draws a new window once more after about 4 s, unprompted. A spare is one too. */
const LATE_REDRAW_MS = 5000;

/** Until all of them together use next to no CPU, so that none disturbs another's sample. */
export async function untilQuiet(contenders: readonly Started[]): Promise<void> {
  const roots = contenders.flatMap(({ pids }) => pids);
  await until('the contenders to go quiet', async () => {
    const before = totalCpuMs(processTree(roots));
    await sleep(QUIET_MS);
    const tree = processTree(roots);
    return totalCpuMs(tree) - before <= TICK_MS && !tree.some(({ busy }) => busy);
  });
}

/** For a page that animates, and so is never quiet: until no process comes or goes. */
export async function untilProcessesSettle({ pids }: Started): Promise<void> {
  let last = '';
  let changedAt = 0;
  await until('the processes to stay the same', async () => {
    await sleep(SETTLED_MS / 10);
    const current = processTree(pids)
      .map(({ pid }) => pid)
      .join();
    if (current !== last) changedAt = performance.now();
    last = current;
    return performance.now() - changedAt >= SETTLED_MS;
  });
}

/** Before counting buffers. No event marks this redraw, so the wait is a fixed one. */
export async function untilLateRedrawsPass(): Promise<void> {
  await sleep(LATE_REDRAW_MS);
}

/** Until the last contender's processes have gone, and the kernel has tidied up after them. */
export async function untilMachineIsQuiet(): Promise<void> {
  const busyMs = (): number => cpus().reduce((sum, { times }) => sum + times.user + times.sys, 0);
  // A machine with other work never is, and its figures are as good as they get.
  for (let checks = 0; checks < MAX_QUIET_CHECKS; checks++) {
    const before = busyMs();
    await sleep(QUIET_MS / 2);
    if (busyMs() - before <= TICK_MS) return;
  }
}
