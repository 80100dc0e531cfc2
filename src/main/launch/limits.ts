import { app } from 'electron';
import type { Config } from '../config/schema.ts';

/** Must run before Electron is ready. */
export function limitChromium({ storage }: Config): void {
  app.commandLine.appendSwitch('disk-cache-size', String(storage.cache_mb * 2 ** 20));
  // Past its own limit, which is low on a small box, it would put two widgets in one process.
  app.commandLine.appendSwitch('renderer-process-limit', '10000');
  // Otherwise the GPU process's third crash ends the browser.
  app.commandLine.appendSwitch('disable-gpu-process-crash-limit');
}
