import { existsSync, watch } from 'node:fs';
import { dirname } from 'node:path';
import { STEP_DEADLINE_MS, within } from './deadline.ts';

/** Uses inotify, since polling would add to the time that is being taken. */
export async function untilExists(path: string): Promise<void> {
  const watcher = watch(dirname(path));
  const made = new Promise<void>((resolve) => {
    const look = (): void => {
      if (existsSync(path)) resolve();
    };
    watcher.on('change', look);
    look();
  });
  await within(STEP_DEADLINE_MS, path, made).finally(() => {
    watcher.close();
  });
}
