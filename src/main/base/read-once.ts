import { join } from 'node:path';
import { messageOf } from '../../common/text.ts';
import { log } from './log.ts';
import { StateFile } from './state-file.ts';

/**
 * Gives each restarted main process what the first one read, even if the files have changed since.
 * The copy is JSON in the runtime directory. Without that directory, nothing is kept.
 */
export function readOnce<Value>(name: string, read: () => Value): Value {
  const runDir = process.env.MULLION_RUN_DIR;
  if (!runDir) return read();
  const copy = new StateFile(join(runDir, `${name}.json`));
  if (copy.text !== '') return JSON.parse(copy.text) as Value;
  const value = read();
  try {
    copy.write(JSON.stringify(value));
  } catch (error) {
    log(`After a crash, the ${name} will be read again: ${messageOf(error)}`);
  }
  return value;
}
