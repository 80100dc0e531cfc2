import { ROOT } from '../../scripts/launch.ts';

export type Sanitizer = 'address' | 'thread';

/** The command line that runs a program of native/client. */
export function clientProgram(path: string, args: unknown[], sanitizer: Sanitizer = 'address') {
  // The system tests name a 32-bit build, in a tree of its own.
  const forArm = process.env.MULLION_ARM_CLIENT;
  if (forArm)
    return [`${ROOT}e2e/system/in-tree.sh`, ['qemu-arm', `${forArm}/${path}`, ...args]] as const;
  // GCC 12's sanitizers fail at random under the address randomization of newer kernels.
  return ['setarch', ['-R', `${ROOT}build/client-${sanitizer}/client/${path}`, ...args]] as const;
}

/** libzmq is not built with the sanitizer, which so cannot see how its threads take turns. */
export const TSAN_OPTIONS = `halt_on_error=1 suppressions=${ROOT}e2e/support/tsan.supp`;
