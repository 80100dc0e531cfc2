import { onTestFinished, vi } from 'vitest';

export function useFakeTime(): void {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

/** Lets fake time pass, and every promise that can settle do so. */
export const pass = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);

export async function hasSettled(promise: Promise<unknown>): Promise<boolean> {
  const settled = vi.fn();
  promise.then(settled, settled);
  await pass();
  return settled.mock.calls.length > 0;
}

/** A promise that the test resolves. Node 20 has no `Promise.withResolvers`. */
export function deferred() {
  let resolve;
  const promise = new Promise((given) => (resolve = given));
  return { promise, resolve };
}

/** Gives the lines that are logged from now on. */
export function captureLog(): string[] {
  const lines: string[] = [];
  const write = vi.spyOn(process.stderr, 'write');
  write.mockImplementation((line) => lines.push(String(line).trim()) > 0);
  onTestFinished(() => write.mockRestore());
  return lines;
}
