// How much memory there is, according to the kernel. All amounts are in bytes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stateOf } from './process-state.ts';

export interface Memory {
  total: number;
  available: number;
}

export interface Reading extends Memory {
  /** What all the box's processes hold, beside files. */
  held: number;
}

const CGROUPS = [
  { line: /^0::(.*)$/m, folder: '', limit: 'memory.max', usage: 'memory.current', prefix: '' },
  {
    line: /^\d+:memory:(.*)$/m,
    folder: 'memory',
    limit: 'memory.limit_in_bytes',
    usage: 'memory.usage_in_bytes',
    prefix: 'total_',
  },
];

function read(...path: string[]): string {
  try {
    return readFileSync(join(...path), 'latin1');
  } catch {
    return '';
  }
}

const fieldOf = (text: string, name: string): number =>
  Number(new RegExp(`^${name}:?\\s+(\\d+)`, 'm').exec(text)?.[1] ?? 0);

/** Reading every level's limit costs more than all the rest, and they seldom change. */
const LIMITS_KEPT_MS = 30_000;

type Cgroup = (typeof CGROUPS)[number] & { path: string };

/** This process's cgroup and its ancestors, of either version, whose limit is less than `below`. */
function findLimited(root: string, below: number): Cgroup[] {
  const membership = read(root, 'proc/self/cgroup');
  return CGROUPS.flatMap((kind) => {
    const names = kind.line.exec(membership)?.[1]?.split('/') ?? [];
    return names.flatMap((_, depth) => {
      const path = join(root, 'sys/fs/cgroup', kind.folder, ...names.slice(0, depth + 1));
      return parseInt(read(path, kind.limit)) < below ? { ...kind, path } : [];
    });
  });
}

/** Files that the kernel can drop count as free. */
function readCgroup({ path, limit, usage, prefix }: Cgroup): Memory {
  const total = parseInt(read(path, limit)) || Infinity;
  const stat = read(path, 'memory.stat');
  const files = fieldOf(stat, `${prefix}active_file`) + fieldOf(stat, `${prefix}inactive_file`);
  return { total, available: Math.max(0, total - Number(read(path, usage)) + files) };
}

/** Each reading is the tightest of the box's and the cgroups'. */
export function createGauge(root = '/'): () => Reading {
  let limited: Cgroup[] = [];
  let foundAt = -Infinity;
  return () => {
    const meminfo = read(root, 'proc/meminfo');
    const bytesOf = (name: string): number => 1024 * fieldOf(meminfo, name);
    const total = bytesOf('MemTotal') || Infinity;
    const available = bytesOf('MemAvailable') || Infinity;
    if (performance.now() - foundAt > LIMITS_KEPT_MS) {
      limited = findLimited(root, total);
      foundAt = performance.now();
    }
    const all = [{ total, available }, ...limited.map(readCgroup)];
    return {
      total: Math.min(...all.map((one) => one.total)),
      available: Math.min(...all.map((one) => one.available)),
      held: bytesOf('AnonPages') + bytesOf('Shmem') + bytesOf('SwapTotal') - bytesOf('SwapFree'),
    };
  };
}

/** What ending the process would free. */
function memoryOf(pid: number): number {
  const status = read(`/proc/${pid}/status`);
  return (
    1024 * ['RssAnon', 'RssShmem', 'VmSwap'].reduce((sum, name) => sum + fieldOf(status, name), 0)
  );
}

export const memoryOfAll = (pids: readonly number[]): number =>
  pids.reduce((sum, pid) => sum + memoryOf(pid), 0);

/** What Chromium holds in the main process, which leaves out our own objects and buffers. */
export function memoryOfChromium(): number {
  const { heapTotal, external } = process.memoryUsage();
  return memoryOf(process.pid) - heapTotal - external;
}

export const faultsOfAll = (pids: readonly number[]): number =>
  pids.reduce((sum, pid) => sum + (stateOf(pid)?.faults ?? 0), 0);
