// Waking an idle process costs more than most periodic checks do, so they all wake it together.

const STEP_MS = 500;
/** Node's timers may fire a little early. */
const EARLY_MS = 2;

/** The wait until the last step within this period. A period that is not whole steps is kept. */
export function toSharedWake(periodMs: number, now = performance.now()): number {
  if (periodMs % STEP_MS !== 0) return periodMs;
  return Math.floor((now + EARLY_MS) / STEP_MS) * STEP_MS + periodMs - now;
}
