// What /proc says of a process.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** The kernel gives times in hundredths of a second on every machine that Electron runs on. */
const TICK_MS = 10;
const PF_EXITING = 4;

export interface ProcessState {
  /** As in ps: R runs or waits for a core, S sleeps, D waits for a device, T is stopped, t traced. */
  state: string;
  parent: number;
  cpuMs: number;
  /** Minor page faults, that is, first touches of memory. */
  faults: number;
}

/** Empty for a process that has ended. */
export function readProcessFile(pid: number | string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** Undefined for a process that is ending or has ended, even if nobody has reaped it. */
export function stateOf(pid: number | string): ProcessState | undefined {
  const stat = readProcessFile(pid, 'stat');
  // The process's name comes in brackets before the fields, and may hold anything.
  const [state, parent, ...rest] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  if (!state || 'ZX'.includes(state) || Number(rest[4]) & PF_EXITING) return;
  const cpuMs = (Number(rest[9]) + Number(rest[10])) * TICK_MS;
  return { state, parent: Number(parent), cpuMs, faults: Number(rest[5]) };
}

/** Resolves when each of these killed processes has closed its files, which its last thread does. */
export async function untilClosed(pids: readonly number[]): Promise<void> {
  const isOpen = (pid: number): boolean => {
    const status = readProcessFile(pid, 'status');
    return status !== '' && !(/^State:\s+[ZX]/m.test(status) && /^Threads:\s+1$/m.test(status));
  };
  while (pids.some(isOpen)) await sleep(1);
}

export const isStopped = (pid: number): boolean => stateOf(pid)?.state === 'T';

/** The state of each of the process's threads, one letter each. */
export function threadStatesOf(pid: number): string {
  try {
    const threads = readdirSync(`/proc/${pid}/task`);
    return threads.map((thread) => stateOf(`${pid}/task/${thread}`)?.state ?? '').join('');
  } catch {
    return '';
  }
}

/** The children that the process's main thread has started, the oldest first. */
export function childrenOf(pid: number): number[] {
  const list = `/proc/${pid}/task/${pid}/children`;
  // Only a kernel with CONFIG_PROC_CHILDREN has that list.
  const names = existsSync(list)
    ? readProcessFile(pid, `task/${pid}/children`).split(' ')
    : readdirSync('/proc').filter((name) => /^\d/.test(name) && stateOf(name)?.parent === pid);
  return names.filter(Boolean).map(Number);
}
