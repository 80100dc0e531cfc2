import type { Footprint } from '../support/memory.ts';
import { mapValues, median } from '../support/sampling.ts';
import type { Figure, Target } from './measure.ts';

interface Comparison<Name extends string> {
  /** Starts each label, and is the title of its panel in the chart. */
  what: string;
  unit: string;
  samples: Record<Name, readonly number[]>;
  /** Each is one of ours, whom it is set against, and a target, or the most that the ratio should be. */
  ratios: [ours: NoInfer<Name>, peer: NoInfer<Name>, target?: Target | number][];
  /** Puts even the ratios with no target in the headline table. */
  headline?: boolean;
  parts?: Partial<Record<Name, Record<string, number>>>;
}

/** A row for each contender, and then one for each ratio. */
export function compare<Name extends string>(comparison: Comparison<Name>): Figure[] {
  const { what, unit, samples, ratios, parts, headline } = comparison;
  const row = (name: Name): Figure => ({ label: `${what}: ${name}`, unit, samples: samples[name] });
  return [
    ...(Object.keys(samples) as Name[]).map((name) => ({
      ...row(name),
      bar: { panel: what, name },
      parts: parts?.[name],
    })),
    ...ratios.map(([ours, peer, target]) => ({
      ...row(ours),
      against: peer,
      baseline: samples[peer],
      target: typeof target === 'number' ? { atMost: target } : target,
      headline,
    })),
  ];
}

/** The median of each part, over samples that need not all have every part. */
export function medianParts(
  samples: readonly ReadonlyMap<string, number>[],
): Record<string, number> {
  const names = new Set(samples.flatMap((parts) => [...parts.keys()]));
  const medians = [...names].map((name): [string, number] => [
    name,
    median(samples.map((parts) => parts.get(name) ?? 0)),
  ]);
  return Object.fromEntries(medians.filter(([, value]) => value > 0));
}

export const tallyMemory = <Name extends string>(taken: Record<Name, Footprint[]>) => ({
  unit: 'MB',
  samples: mapValues(taken, (all) => all.map(({ totalMb }) => totalMb)),
  parts: mapValues(taken, (all) => medianParts(all.map(({ byRole }) => byRole))),
});
