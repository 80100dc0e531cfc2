import { setTimeout as sleep } from 'node:timers/promises';
import { processTree, pssMb, roleOf } from './processes.ts';

/** Engines give back what a start has left over some seconds later, and no event marks that. */
export const SETTLING_MS = 8000;

export interface Footprint {
  totalMb: number;
  byRole: Map<string, number>;
}

/** No other contender may run meanwhile: it would take a share of the libraries' pages. */
export function footprintOf(pids: readonly number[]): Footprint {
  const byRole = new Map<string, number>();
  for (const process of processTree(pids)) {
    const role = roleOf(process);
    byRole.set(role, (byRole.get(role) ?? 0) + pssMb(process));
  }
  return { totalMb: [...byRole.values()].reduce((sum, part) => sum + part, 0), byRole };
}

export async function settledFootprint(pids: readonly number[]): Promise<Footprint> {
  await sleep(SETTLING_MS);
  return footprintOf(pids);
}
