import { chownSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';

export const NOBODY = 65534;

/**
 * What `start` needs to run Mullion as an ordinary user, and so with Chromium's sandbox on, in a
 * mount namespace of its own. Each of `disks` is a new folder that gets a tmpfs of so many MiB.
 */
export function asOrdinaryUser(folder: string, env = {}, disks: Record<string, number> = {}) {
  const [uid, gid] = [process.getuid!(), process.getgid!()];
  // The checkout may lie where only root can go, so the user gets it mounted somewhere else.
  const checkout = join(folder, 'checkout');
  for (const path of [checkout, ...Object.keys(disks)]) mkdirSync(path);
  if (uid === 0) chownSync(folder, NOBODY, NOBODY);
  // Any other user may mount only as the root of a user namespace, and is itself again in a second.
  const [asRoot, owner, asUser] =
    uid === 0
      ? [[], NOBODY, `setpriv --reuid=${NOBODY} --regid=${NOBODY} --clear-groups`]
      : [['--map-root-user'], 0, `unshare --map-user=${uid} --map-group=${gid}`];
  const script = [
    ...Object.entries(disks).map(
      ([path, mib]) => `mount -t tmpfs -o size=${mib}m,mode=700,uid=${owner} none '${path}'`,
    ),
    `mount --bind "$0" "$1" && cd "$1" && shift && exec ${asUser} bin/mullion "$@"`,
  ].join(' && ');
  return {
    command: ['unshare', ...asRoot, '--mount', 'sh', '-c', script, ROOT, checkout] as const,
    env: {
      ...env,
      HOME: folder,
      MULLION_WESTON_ARGS: `--modules=${checkout}/build/native/probe/mullion-probe.so`,
    },
  };
}
