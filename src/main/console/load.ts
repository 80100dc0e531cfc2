// A box without a console runs none of the rest of this folder.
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
    const { ConsoleServer } = await import('./server.ts');
    return await ConsoleServer.bind(config.console, runDir, log);
  } catch (error) {
    throw new StartError(messageOf(error));
  }
}
