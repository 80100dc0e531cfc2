// A contender's processes and their CPU time, from /proc.
import { readdirSync, readFileSync } from 'node:fs';

/** /proc counts in USER_HZ, which is 100 on x86 and ARM whatever the kernel's own tick. */
export const TICK_MS = 10;

export interface Process {
  pid: number;
  parent: number;
  name: string;
  /** On a CPU or waiting for one, or for the disk. */
  busy: boolean;
  /** User and system time of all its threads, and of the children that it has reaped. */
  cpuMs: number;
}

/** Empty if the process has gone. */
function readProc(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function readProcess(pid: number): Process | undefined {
  const [, name, rest] = /\((.*)\) (.*)/s.exec(readProc(pid, 'stat')) ?? [];
  if (name === undefined || rest === undefined) return;
  // proc(5) numbers these from 3: state, ppid, and at 14 to 17 utime, stime, cutime and cstime.
  const fields = rest.split(' ');
  const ticks = fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
  const busy = fields[0] === 'R' || fields[0] === 'D';
  return { pid, parent: Number(fields[1]), name, busy, cpuMs: ticks * TICK_MS };
}

/** The roots and all their descendants, whatever their session. */
export function processTree(roots: readonly number[]): Process[] {
  const all = readdirSync('/proc')
    .filter((entry) => /^\d+$/.test(entry))
    .flatMap((entry) => readProcess(Number(entry)) ?? []);
  const tree = all.filter(({ pid }) => roots.includes(pid));
  if (tree.length < roots.length) throw new Error('A contender has ended by itself.');
  for (const { pid } of tree) tree.push(...all.filter(({ parent }) => parent === pid));
  return tree;
}

export const totalCpuMs = (tree: readonly Process[]): number =>
  tree.reduce((sum, { cpuMs }) => sum + cpuMs, 0);

/** Chromium's processes share one name, and tell their job on the command line. */
export function roleOf({ pid, name }: Process): string {
  return /--type=([\w-]+)/.exec(readProc(pid, 'cmdline'))?.[1] ?? name;
}

/** The CPU time that each role took between two readings of a tree. */
export function cpuMsByRole(
  before: readonly Process[],
  after: readonly Process[],
): Map<string, number> {
  const roles = new Map<string, number>();
  for (const process of after) {
    const spent = process.cpuMs - (before.find(({ pid }) => pid === process.pid)?.cpuMs ?? 0);
    const role = roleOf(process);
    roles.set(role, (roles.get(role) ?? 0) + spent);
  }
  return roles;
}

/** The proportional set size: a page that n processes share counts as one nth in each. */
export const pssMb = ({ pid }: Process): number =>
  (Number(/^Pss:\s+(\d+)/m.exec(readProc(pid, 'smaps_rollup'))?.[1] ?? 0) * 1024) / 1e6;

/** The PSS without files' pages, whose share depends on whatever else runs the same programs. */
export function ownMib({ pid }: Process): number {
  const sizes = readProc(pid, 'smaps_rollup').matchAll(/^Pss_(?:Anon|Shmem):\s+(\d+)/gm);
  return [...sizes].reduce((sum, [, kib]) => sum + Number(kib) / 1024, 0);
}
