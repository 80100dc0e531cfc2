// Starts the checkout's bin/mullion: for the demo, the tests and the benchmark.
import { fileURLToPath } from 'node:url';
import * as common from '../src/common/launcher.ts';

export type { Ready } from '../src/common/launcher.ts';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export interface LaunchOptions extends common.LaunchOptions {
  /** The command to run in place of bin/mullion. */
  command?: common.Command;
}

export class Launcher extends common.Launcher {
  constructor(args: readonly string[], options: LaunchOptions = {}) {
    super([...(options.command ?? [`${ROOT}bin/mullion`]), ...args], options);
  }
}
