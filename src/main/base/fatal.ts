import { messageOf } from '../../common/text.ts';

/** Ends the browser by an uncaught exception, so that bin/mullion starts another. */
export function failFatally(loop: string, cause: unknown): void {
  process.nextTick(() => {
    throw new Error(`${loop} has stopped: ${messageOf(cause)}`, { cause });
  });
}

/** Other rejections are only logged. With a dead loop the box would be deaf, yet look healthy. */
export function watchLoop(loop: string, running: Promise<unknown>): void {
  running.catch((cause: unknown) => {
    failFatally(loop, cause);
  });
}
