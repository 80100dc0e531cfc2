import type { BoxState } from '../../../common/console-messages.ts';
import type { Point } from '../../../common/geometry.ts';
import { canvas } from './canvas.ts';
import { toScene } from './mapping.ts';

/** Where the pointer is, in the API's coordinates. */
export function pointOf(state: BoxState, { clientX, clientY }: MouseEvent): Point {
  const { x, y, width, height } = canvas.getBoundingClientRect();
  return toScene(state, { x: (clientX - x) / width, y: (clientY - y) / height });
}

/**
 * Returns a function that runs `work`, or schedules one more run if it is running. So steps never
 * pile up.
 */
export function coalesce(work: () => Promise<unknown>): () => void {
  let [isRunning, isOwed] = [false, false];
  const run = (): void => {
    isOwed = isRunning;
    if (isRunning) return;
    isRunning = true;
    void work().finally(() => {
      isRunning = false;
      if (isOwed) run();
    });
  };
  return run;
}
