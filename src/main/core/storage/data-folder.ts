import { once } from 'node:events';
import { accessSync, constants, existsSync, mkdirSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import { StartError } from '../../base/start-error.ts';
import type { Config } from '../settings.ts';
import { ensureWriteAccess } from './write-access.ts';

export interface DataFolder {
  path: string;
  /**
   * Chromium's profile. Its name carries the format's version, so no interrupted write can corrupt
   * the version.
   */
  profile: string;
  /** Whether the folder is in the runtime directory. */
  isTemporary?: boolean;
  /** Set for a temporary folder that the configuration has not asked for. */
  warning?: string;
}

export const PROFILE = 'profile-v1';

export function dataPath({ data_dir: configured }: Config['storage']): string {
  if (configured !== '') return resolve(configured);
  const dataHome = process.env.XDG_DATA_HOME ?? '';
  return join(isAbsolute(dataHome) ? dataHome : join(homedir(), '.local/share'), 'mullion');
}

/**
 * A box with one of these disk errors must still show its pages. Any other error is a wrong path.
 */
export const DISK_FAULTS = ['EROFS', 'EACCES', 'EPERM', 'ENOSPC', 'EDQUOT', 'EIO'];

function prepare(path: string): DataFolder {
  const profile = join(path, PROFILE);
  // A recursive mkdir would report a read-only parent as missing.
  for (const folder of ancestorsOf(profile)) {
    if (!existsSync(folder)) mkdirSync(folder, { mode: 0o700 });
  }
  accessSync(profile, constants.W_OK);
  ensureWriteAccess(profile);
  return { path, profile };
}

const ancestorsOf = (path: string): string[] =>
  dirname(path) === path ? [] : [...ancestorsOf(dirname(path)), path];

/** The temporary folder lasts until Mullion is stopped. */
export function openTemporaryFolder(runDir: string, why: string): DataFolder {
  const warning = `${why}, so what pages store is kept only until Mullion stops.`;
  log(warning);
  return { ...prepare(join(runDir, 'data')), isTemporary: true, warning };
}

export function openDataFolder(storage: Config['storage'], runDir: string): DataFolder {
  // Chromium still wants a folder, for its own settings.
  if (storage.in_memory) return { ...prepare(join(runDir, 'data')), isTemporary: true };
  const path = dataPath(storage);
  try {
    return prepare(path);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (DISK_FAULTS.includes(code))
      return openTemporaryFolder(runDir, `The data folder ${path} cannot be written (${code})`);
    throw new StartError(
      `The data folder ${path} cannot be made (${messageOf(error)}). Give another with --data-dir.`,
    );
  }
}

export function lockName(path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `mullion-data-${dev}-${ino}`;
}

/**
 * Two instances would corrupt one profile. The lock is an abstract socket, which the kernel frees
 * however this process ends, so none is ever stale.
 */
export async function lockDataFolder({ path }: DataFolder): Promise<void> {
  const lock = createServer((socket) => socket.destroy()).unref();
  try {
    await once(lock.listen(`\0${lockName(path)}`), 'listening');
  } catch {
    throw new StartError(
      `Another Mullion is using the data folder ${path}. Give this one its own with --data-dir.`,
    );
  }
}
