// For `vi.mock('node:timers/promises')`, which fake time does not reach by itself.

export const setTimeout = (milliseconds: number, value?: unknown, { signal } = {}) =>
  new Promise((resolve, reject) => {
    globalThis.setTimeout(resolve, milliseconds, value);
    signal?.addEventListener('abort', () => reject(signal.reason));
  });
