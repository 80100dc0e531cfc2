import { once } from 'node:events';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { messageOf } from '../../common/text.ts';
import { StartError } from '../config/start-error.ts';

export interface DataFolder {
  path: string;
  /** Chromium's profile. Its name carries the format's version, so no write can leave that torn. */
  profile: string;
}

function defaultPath(): string {
  const dataHome = process.env.XDG_DATA_HOME ?? '';
  return join(isAbsolute(dataHome) ? dataHome : join(homedir(), '.local/share'), 'mullion');
}

export function openDataFolder(configured: string): DataFolder {
  const path = configured === '' ? defaultPath() : resolve(configured);
  const profile = join(path, 'profile-v1');
  try {
    if (!existsSync(profile)) mkdirSync(profile, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new StartError(
      `The data folder ${path} cannot be made (${messageOf(error)}). Give another with --data-dir.`,
    );
  }
  return { path, profile };
}

/**
 * Two browsers would corrupt one profile. The lock is an abstract socket, which the kernel frees
 * however this process ends, so none is ever stale.
 */
export async function lockDataFolder({ path }: DataFolder): Promise<void> {
  const { dev, ino } = statSync(path, { bigint: true });
  const lock = createServer((socket) => socket.destroy()).unref();
  try {
    await once(lock.listen(`\0mullion-data-${dev}-${ino}`), 'listening');
  } catch {
    throw new StartError(
      `Another Mullion is using the data folder ${path}. Give this one its own with --data-dir.`,
    );
  }
}
