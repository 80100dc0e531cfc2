import { promises, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';

export const PRELOAD_FILE = join(__dirname, 'preload.cjs');

/**
 * Electron reads the preload anew for every document, in four trips to Node's thread pool, while
 * the page's process waits. It has no other way to be given the text. Should it come to read the
 * file otherwise, this merely has no effect.
 */
export function keepPreloadInMemory(): void {
  const text = readFileSync(PRELOAD_FILE, 'utf8');
  promises.readFile = new Proxy(promises.readFile, {
    apply: (readFile, self, given: unknown[]): unknown =>
      given[0] === PRELOAD_FILE && given[1] === 'utf8'
        ? Promise.resolve(text)
        : Reflect.apply(readFile, self, given),
  });
}

/**
 * With the preload goes a copy of the environment, and each variable of the real one is a slow call.
 * What is set in `process.env` from then on reaches child processes only.
 */
export function keepEnvironmentInMemory(): void {
  void app.whenReady().then(() => (process.env = { ...process.env }));
}
