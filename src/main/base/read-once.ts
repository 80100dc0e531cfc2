import { join } from 'node:path';
import { messageOf } from '../../common/text.ts';
import { log } from './log.ts';
import { StateFile } from './state-file.ts';

/**
 * Gives every browser of a run what the first one read, whatever has become of the files since.
 * The copy is JSON in the runtime directory. Outside a run, it only reads.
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
