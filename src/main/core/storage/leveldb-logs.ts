// localStorage and IndexedDB append to a log each, and leave it to the kernel when that reaches the
// disk. A power cut would take the last half minute.
import { readdirSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';

function pathsIn(folder: string, ending: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => name.endsWith(ending))
      .map((name) => join(folder, name));
  } catch {
    // Nothing of this kind is stored.
    return [];
  }
}

async function sync(path: string): Promise<void> {
  // LevelDB may have replaced the log meanwhile, with a file that it has synced itself.
  const file = await open(path).catch(() => undefined);
  try {
    await file?.datasync();
  } finally {
    await file?.close();
  }
}

/** Each call syncs the logs that have changed since the last. */
export function createLogSyncer(profile: string): () => Promise<void> {
  let synced = new Map<string, number | undefined>();
  return async () => {
    const logs = ['Local Storage', 'IndexedDB']
      .flatMap((store) => pathsIn(join(profile, store), 'leveldb'))
      .flatMap((database) => pathsIn(database, '.log'));
    const sizes = new Map(logs.map((log) => [log, statSync(log, { throwIfNoEntry: false })?.size]));
    for (const [log, size] of sizes) if (size && size !== synced.get(log)) await sync(log);
    synced = sizes;
  };
}
