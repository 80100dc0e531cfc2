// The rest of this folder is a bundle of its own, which a box without a console never reads.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { messageOf } from '../../common/text.ts';
import type { Config } from '../config/schema.ts';
import { StartError } from '../config/start-error.ts';
import { log } from '../log.ts';
import type * as bundle from './server.ts';

/** Undefined unless console.bind is set. */
export async function bindConsole(
  config: Config,
  runDir: string,
): Promise<bundle.ConsoleServer | undefined> {
  if (config.console.bind === '') return;
  try {
    const { ConsoleServer } = createRequire(__filename)(
      join(__dirname, 'console.cjs'),
    ) as typeof bundle;
    return await ConsoleServer.bind(config.console, runDir, log);
  } catch (error) {
    throw new StartError(messageOf(error));
  }
}
