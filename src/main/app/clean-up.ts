import { messageOf } from '../../common/text.ts';
import { endsWithin } from '../../common/waiting.ts';
import { log } from '../base/log.ts';

/**
 * Runs every step, in order, even if others throw. A slow step holds up the next for half of the
 * time that is left, and may use the other half to finish alongside.
 */
export async function cleanUp(steps: readonly (() => unknown)[], timeoutMs: number): Promise<void> {
  const deadline = performance.now() + timeoutMs;
  const run = async (step: () => unknown): Promise<void> => {
    try {
      await step();
    } catch (error) {
      log(`A clean-up step has failed: ${messageOf(error)}`, 'error');
    }
  };
  const started: Promise<void>[] = [];
  for (const step of steps) {
    const running = run(step);
    started.push(running);
    await endsWithin(running, (deadline - performance.now()) / 2);
  }
  if (!(await endsWithin(Promise.all(started), deadline - performance.now())))
    log(`A clean-up step has not ended within ${timeoutMs} ms.`, 'info');
}
