import { setTimeout as sleep } from 'node:timers/promises';
import { endsWithin } from '../../src/common/waiting.ts';

/** For one step, on a slow and busy box. */
export const STEP_DEADLINE_MS = 30_000;

const POLL_MS = 20;

export async function within<Result>(
  milliseconds: number,
  what: string,
  work: Promise<Result>,
): Promise<Result> {
  if (await endsWithin(work, milliseconds)) return work;
  throw new Error(`Gave up waiting for ${what} after ${milliseconds / 1000} s.`);
}

export async function until(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
  const deadline = performance.now() + STEP_DEADLINE_MS;
  while (!(await holds())) {
    if (performance.now() > deadline) {
      throw new Error(`Gave up waiting for ${what} after ${STEP_DEADLINE_MS / 1000} s.`);
    }
    await sleep(POLL_MS);
  }
}
