import { messageOf } from '../../common/text.ts';

/** Ends the main process by an uncaught exception, so that the supervisor starts another. */
export function failFatally(loop: string, cause: unknown): void {
  process.nextTick(() => {
    throw new Error(`${loop} has stopped: ${messageOf(cause)}`, { cause });
  });
}

/**
 * Makes a loop's rejection fatal. If it were only logged, Mullion would look healthy but not
 * answer.
 */
export function watchLoop(loop: string, running: Promise<unknown>): void {
  running.catch((cause: unknown) => failFatally(loop, cause));
}
