import { startCog, startCogWeston } from '../contenders/cog.ts';
import { startMullion } from '../contenders/mullion.ts';
import { settledFootprint, type Footprint } from '../support/memory.ts';
import { timeUntilShown } from '../support/probe.ts';
import { interleave } from '../support/sampling.ts';
import type { Scope } from '../support/scope.ts';
import { MARK, serveSite, type Site } from '../support/site.ts';
import { compare, tallyMemory } from './comparison.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 3;
export const MANY = 8;

/** The one shell that Cog 0.16 draws under serves one client. So each has a Weston, and one counts. */
export async function manyCogs(scope: Scope, site: Site): Promise<Footprint> {
  const pids: number[] = [];
  for (let count = 0; count < MANY; count++) {
    const weston = await startCogWeston(scope);
    if (count === 0) pids.push(...weston.pids);
    const { url, colour } = site('portal');
    await timeUntilShown(weston.probe, { ...MARK, colour }, () =>
      pids.push(startCog(scope, weston, url, scope.temporaryFolder())),
    );
  }
  return settledFootprint(pids);
}

async function manyWidgets(
  scope: Scope,
  site: Site,
  profile: string,
  background?: string,
): Promise<Footprint> {
  const { probe, pids, open } = await startMullion(scope, [`profile=${profile}`]);
  for (let count = 0; count < MANY; count++) {
    const { url, colour } = site('portal');
    await timeUntilShown(probe, { ...MARK, colour }, () => open(url, { background }));
  }
  return settledFootprint(pids);
}

export const memoryOfMany: Measure = {
  name: 'memory-eight',
  title: `the PSS of every process, with ${MANY} full-screen portals`,
  async run(outer) {
    const site = await serveSite(outer);
    const taken = await interleave(ROUNDS, {
      Cog: () => outer.inner((scope) => manyCogs(scope, site)),
      Mullion: () => outer.inner((scope) => manyWidgets(scope, site, 'default', 'white')),
      // Cog's pages are opaque. Chromium keeps a layer of clear tiles behind one that is not.
      'Mullion, clear': () => outer.inner((scope) => manyWidgets(scope, site, 'default')),
      'Mullion, small': () => outer.inner((scope) => manyWidgets(scope, site, 'small', 'white')),
    });
    return compare({
      what: 'Memory, eight portals',
      ...tallyMemory(taken),
      ratios: [
        ['Mullion', 'Cog', 0.6],
        ['Mullion, clear', 'Cog'],
        ['Mullion, small', 'Cog'],
      ],
    });
  },
};
