import { stateOf, threadStatesOf } from '../../platform/linux/process-state.ts';

/** Even a process that gets next to no CPU is ended at last. */
const MIN_BLAME = 0.2;
/** A process that waits for a device may be reading its code from a slow disk. */
const DEVICE_BLAME = 0.5;

/**
 * How much of a missed check is the process's own fault, from 0 to 1. One that sleeps or is stopped
 * has no excuse. One that can run is charged only for the CPU that it has been given.
 */
export function blameFor(threadStates: string, shareOfCore: number): number {
  if (threadStates.includes('t')) return 0;
  if (threadStates.includes('R')) return Math.min(Math.max(shareOfCore, MIN_BLAME), 1);
  return threadStates.includes('D') ? DEVICE_BLAME : 1;
}

/** Returns a function that gives a process's blame for the time since the last call about it. */
export function createBlame(): (pid: number) => number {
  const lastSeen = new Map<number, { cpuMs: number; at: number }>();
  return (pid) => {
    const now = { cpuMs: stateOf(pid)?.cpuMs ?? 0, at: performance.now() };
    const last = lastSeen.get(pid);
    lastSeen.set(pid, now);
    return blameFor(threadStatesOf(pid), last ? (now.cpuMs - last.cpuMs) / (now.at - last.at) : 0);
  };
}
