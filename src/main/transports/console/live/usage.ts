// What the windows' processes take of the box.
import { memoryOfAll } from '../../../platform/linux/memory.ts';
import { stateOf } from '../../../platform/linux/process-state.ts';

export interface Usage {
  memoryMib: number;
  cpuPercent?: number;
}

const cpuMsOf = (pid: number): number => stateOf(pid)?.cpuMs ?? NaN;

export class UsageMeter {
  private last = { at: 0, cpuMs: new Map<number, number>() };

  /** Takes each window's processes. The CPU's share is measured since the previous call. */
  measure(processes: ReadonlyMap<number, number[]>): Map<number, Usage> {
    const { last } = this;
    const pids = [...processes.values()].flat();
    const now = { at: performance.now(), cpuMs: new Map(pids.map((pid) => [pid, cpuMsOf(pid)])) };
    this.last = now;

    const usageOf = (own: number[]): Usage => {
      const spent = own
        .map((pid) => Number(now.cpuMs.get(pid)) - Number(last.cpuMs.get(pid)))
        .filter((ms) => ms >= 0);
      const share = spent.reduce((sum, ms) => sum + ms, 0) / (now.at - last.at);
      return {
        memoryMib: Math.round(memoryOfAll(own) / 2 ** 20),
        cpuPercent: spent.length > 0 ? Math.round(100 * share) : undefined,
      };
    };
    return new Map([...processes].map(([id, own]) => [id, usageOf(own)]));
  }
}
