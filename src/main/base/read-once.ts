import { join } from 'node:path';
import { messageOf } from '../../common/text.ts';
import { log } from './log.ts';
import { StateFile } from './state-file.ts';

let usesCopies = true;

function copyOf(name: string): StateFile | undefined {
  const runDir = process.env.MULLION_RUN_DIR;
  return runDir && usesCopies ? new StateFile(join(runDir, `${name}.json`)) : undefined;
}

/** If this throws, the old copy stays. */
export function replaceCopy(name: string, value: unknown): void {
  copyOf(name)?.write(JSON.stringify(value));
}

/**
 * Gives each restarted main process what the first one read, even if the files have changed since.
 * The copy is JSON in the runtime directory. Without that directory, nothing is kept.
 */
export function readOnce<Value>(name: string, read: () => Value): Value {
  const text = copyOf(name)?.text ?? '';
  if (text !== '') return JSON.parse(text) as Value;
  const value = read();
  try {
    replaceCopy(name, value);
  } catch (error) {
    log(`After a crash, the ${name} will be read again: ${messageOf(error)}`);
  }
  return value;
}

/** During `step`, `readOnce` reads the files as they are now, and keeps nothing. */
export function readingAfresh<Value>(step: () => Value): Value {
  usesCopies = false;
  try {
    return step();
  } finally {
    usesCopies = true;
  }
}
