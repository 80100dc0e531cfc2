// Chromium leaves it to the kernel when most stores reach the disk, so a power cut would take the
// last half minute.
import { watch, type FSWatcher } from 'node:fs';
import { lstat, open, readdir } from 'node:fs/promises';
import { join, sep } from 'node:path';

/** The profile's folders with what pages store. The HTTP cache is not worth a sync. */
const STORES = ['Local Storage', 'IndexedDB', 'Service Worker', 'File System', 'WebStorage'];
/** A folder that has no watch is read in each round. */
const MAX_WATCHES = 2000;
/** In one round. A page that floods a folder must not flood this process too. */
const MAX_EVENTS = 2000;
/** Some file systems keep a file's time only this exactly. */
const TIME_SLACK_MS = 2000;

export async function syncToDisk(path: string): Promise<void> {
  // Chromium may have removed the file meanwhile.
  const file = await open(path).catch(() => undefined);
  try {
    await file?.datasync();
  } catch (error) {
    // Not every file system can sync a folder.
    if ((error as NodeJS.ErrnoException).code !== 'EINVAL') throw error;
  } finally {
    await file?.close();
  }
}

/** Follows the stores of one profile by inotify, so that it has nothing to do while none changes. */
export class ChangedFiles {
  private readonly watches = new Map<string, FSWatcher>();
  private readonly changed: Set<string>;
  private events = 0;
  /** When the last whole round began. */
  private syncedAt = Date.now();

  constructor(
    readonly profile: string,
    private readonly syncOne = syncToDisk,
  ) {
    this.changed = new Set([profile]);
  }

  /** Syncs what has changed since the last call, which must have ended. */
  async sync(): Promise<void> {
    const startedAt = Date.now();
    this.events = 0;
    for (const path of [...this.changed]) {
      this.changed.delete(path);
      try {
        await this.visit(path, -Infinity);
      } catch (error) {
        this.unwatch(path);
        this.changed.add(path);
        throw error;
      }
    }
    this.syncedAt = startedAt;
  }

  private async visit(path: string, since: number): Promise<void> {
    const stats = await lstat(path).catch(() => undefined);
    if (stats?.isDirectory()) {
      if (!this.watches.has(path)) await this.enter(path);
    } else if (!stats?.isFile() || stats.size === 0) {
      // Closing LevelDB's empty LOCK file would give up this process's lock on it.
      return;
    }
    if (stats.mtimeMs >= since) await this.syncOne(path);
  }

  /** The watch comes first, so that no change falls between it and the reading. */
  private async enter(folder: string): Promise<void> {
    if (!this.watch(folder)) this.changed.add(folder);
    const since = Math.min(this.syncedAt, Date.now()) - TIME_SLACK_MS;
    for (const name of await readdir(folder).catch(() => []))
      if (this.isStored(folder, name)) await this.visit(join(folder, name), since);
  }

  private watch(folder: string): boolean {
    if (this.watches.size >= MAX_WATCHES) return false;
    const giveUp = (): void => {
      this.unwatch(folder);
      this.changed.add(folder);
    };
    const note = (type: string, name: string | null): void => {
      if (name === null || ++this.events > MAX_EVENTS) giveUp();
      if (name === null || !this.isStored(folder, name)) return;
      const path = join(folder, name);
      this.changed.add(path);
      if (type !== 'rename') return;
      // Another folder of the same name needs a watch of its own.
      this.unwatch(path);
      this.changed.add(folder);
    };
    try {
      this.watches.set(folder, watch(folder, { persistent: false }, note).on('error', giveUp));
      return true;
    } catch {
      return false;
    }
  }

  /** With the folders in it. */
  private unwatch(folder: string): void {
    if (!this.watches.has(folder)) return;
    for (const [path, watcher] of this.watches) {
      if (path !== folder && !path.startsWith(folder + sep)) continue;
      watcher.close();
      this.watches.delete(path);
    }
  }

  private isStored(folder: string, name: string): boolean {
    return folder !== this.profile || STORES.includes(name);
  }
}
