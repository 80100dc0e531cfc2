// Checks in /proc that a contender's pages are shut in, since a flag that is ignored would go unseen.
import { readFileSync, readlinkSync } from 'node:fs';
import { processTree, roleOf, type Process } from './processes.ts';

/** Chromium's and WebKit's names for a process that runs pages. */
const PAGE_ROLES = ['renderer', 'WPEWebProcess'];

const field = (pid: number | 'self', name: string): string | undefined =>
  new RegExp(`^${name}:\\s+(.*)`, 'm').exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];

function faultOf({ pid }: Process): string | undefined {
  if (field(pid, 'Uid')?.startsWith('0\t')) return 'runs as root';
  // The benchmark may itself be in a container, whose filter every process has.
  if (Number(field(pid, 'Seccomp_filters')) <= Number(field('self', 'Seccomp_filters')))
    return 'has no seccomp filter';
  if (readlinkSync(`/proc/${pid}/ns/user`) === readlinkSync('/proc/self/ns/user'))
    return 'has no user namespace of its own';
  return undefined;
}

/** Call it once the processes have settled: a new one is not shut in yet. */
export function requireSandbox(name: string, pids: readonly number[]): void {
  const pages = processTree(pids).filter((one) => PAGE_ROLES.includes(roleOf(one)));
  const fault = pages.length === 0 ? 'was not found' : pages.map(faultOf).find(Boolean);
  if (fault) throw new Error(`${name} has no sandbox: the process of its page ${fault}.`);
}
