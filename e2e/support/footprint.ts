import { readdirSync, readFileSync } from 'node:fs';
import { descendantsOf } from './processes.ts';

/** Undefined if the process has gone. */
function readOf<Value>(read: () => Value) {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export const roleOf = ({ pid, name }) =>
  /--type=([\w-]+)/.exec(readOf(() => readFileSync(`/proc/${pid}/cmdline`, 'utf8')) ?? '')?.[1] ??
  name;

/** What all of a box's processes hold. Memory that they share is counted once. */
export function footprintOf({ launcher }) {
  const pids = descendantsOf(launcher.process.pid)
    .filter(({ name }) => name !== 'sleep')
    .map(({ pid }) => pid);
  const sum = (of: (pid: number) => number) =>
    pids.reduce((all, pid) => all + (readOf(() => of(pid)) ?? 0), 0);
  const kib = (pid: number) =>
    Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))![1]);
  return {
    processes: pids.length,
    descriptors: sum((pid) => readdirSync(`/proc/${pid}/fd`).length),
    mib: Math.round(sum(kib) / 1024),
  };
}
