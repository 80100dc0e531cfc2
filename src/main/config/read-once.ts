import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../common/text.ts';
import { log } from '../log.ts';

/**
 * Gives every browser of a run what the first one read, whatever has become of the files since.
 * The copy is JSON in the runtime directory. Outside a run, it only reads.
 */
export function readOnce<Value>(name: string, read: () => Value): Value {
  const runDir = process.env.MULLION_RUN_DIR;
  if (!runDir) return read();
  const copy = join(runDir, `${name}.json`);
  try {
    return JSON.parse(readFileSync(copy, 'utf8')) as Value;
  } catch {
    // This browser is the first.
  }
  const value = read();
  try {
    writeFileSync(`${copy}.new`, JSON.stringify(value), { mode: 0o600 });
    renameSync(`${copy}.new`, copy);
  } catch (error) {
    log(`After a crash, the ${name} will be read again: ${messageOf(error)}`);
  }
  return value;
}
