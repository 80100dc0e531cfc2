/** Whether the work ended, either way, in time. The work itself goes on. */
export function endsWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false);
    const end = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    work.then(end, end);
  });
}

/**
 * Like `endsWithin`, for the work of another process. The time is counted in three steps, so a stall
 * of this process or of the whole box takes only one, and what has come meanwhile is read.
 */
export async function endsWithinSteps(
  work: Promise<unknown>,
  milliseconds: number,
): Promise<boolean> {
  for (let step = 0; step < 3; step++) if (await endsWithin(work, milliseconds / 3)) return true;
  return false;
}

/** How long to wait before the next try. The wait doubles with each earlier failure in a row. */
export function backOff(firstMs: number, maxMs: number, failures: number): number {
  return Math.min(firstMs * 2 ** failures, maxMs);
}

/** Runs tasks one after the other, in the order given. */
export class Sequence {
  private last: Promise<unknown> = Promise.resolve();

  run<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(task);
    // The result may be large, so it is not kept.
    const forget = (): void => undefined;
    this.last = result.then(forget, forget);
    return result;
  }
}
