import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { expect } from '@playwright/test';
import { eventually, type Box } from './box.ts';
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

/** The player has /dev/null in place of each descriptor that the main process had at its start. */
function descriptorsOf(pid: number) {
  const paths = readdirSync(`/proc/${pid}/fd`).map((fd) => `/proc/${pid}/fd/${fd}`);
  const isPlayer = readFileSync(`/proc/${pid}/comm`, 'utf8') === 'mullion-player\n';
  return paths.filter((path) => !isPlayer || readOf(() => readlinkSync(path)) !== '/dev/null')
    .length;
}

/** What all of a box's processes hold. Memory that they share is counted once. */
function footprintOf({ launcher }: Box) {
  const own = { pid: launcher.process.pid!, name: 'mullion' };
  const processes = [own, ...descendantsOf(own.pid)];
  const sum = (of: (pid: number) => number) =>
    processes.reduce((all, { pid }) => all + (readOf(() => of(pid)) ?? 0), 0);
  const mib = (field: string) => {
    const line = new RegExp(`^${field}:\\s+(\\d+)`, 'm');
    const kib = (pid) => Number(line.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))![1]);
    return Math.round(sum(kib) / 1024);
  };
  return {
    processes: processes.length,
    renderers: processes.filter((one) => roleOf(one) === 'renderer').length,
    descriptors: sum(descriptorsOf),
    pssMib: mib('Pss'),
    // Unlike the whole PSS, this does not change with how many other Mullions share Electron's code.
    dataMib: mib('Pss_Anon') + mib('Pss_Shmem'),
  };
}

type Footprint = ReturnType<typeof footprintOf>;

/**
 * Waits until closed pages have gone, the spare is there, and two readings agree in every count.
 * Unless their number is given, each window has one renderer.
 */
export async function restingFootprint(box: Box, renderers?: number): Promise<Footprint> {
  renderers ??= (await box.stack()).length + 1;
  let last: Footprint | undefined;
  const read = () => {
    const { processes, descriptors } = last ?? {};
    last = footprintOf(box);
    const isStill = last.processes === processes && last.descriptors === descriptors;
    return { isStill, renderers: last.renderers };
  };
  await expect.poll(read, { intervals: [1000] }).toEqual({ isStill: true, renderers });
  return last!;
}

/** Expects the box to come to rest with no more than it had, apart from the slack. */
export async function expectNoGrowth(
  box: Box,
  before: Footprint,
  slack: { descriptors: number; dataMib: number },
  renderers?: number,
) {
  let after = before;
  await eventually(async () => {
    after = await restingFootprint(box, renderers);
    return Object.entries({ processes: 0, ...slack })
      .filter(([name, allowed]) => after[name] > before[name] + allowed)
      .map(([name]) => `${name} grew from ${before[name]} to ${after[name]}`);
  }).toEqual([]);
  return after;
}
