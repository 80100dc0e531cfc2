import { setTimeout as sleep } from 'node:timers/promises';
import type { Started } from '../contenders/contender.ts';
import type { Figure } from '../measures/measure.ts';
import { cpuMsByRole, processTree } from './processes.ts';

/** What all its processes take of one core over this long. */
export async function shareOfCore({ pids }: Started, label: string, ms: number): Promise<Figure> {
  const before = processTree(pids);
  await sleep(ms);
  const roles = [...cpuMsByRole(before, processTree(pids))];
  const parts = Object.fromEntries(roles.map(([role, cpuMs]) => [role, (cpuMs * 100) / ms]));
  const total = Object.values(parts).reduce((sum, part) => sum + part, 0);
  return { label, unit: '% of a core', samples: [total], parts };
}
