import { median } from '../support/sampling.ts';
import type { Figure } from './measure.ts';

interface Comparison<Name extends string> {
  /** Starts each label, and is the title of its panel in the chart. */
  what: string;
  unit: string;
  samples: Record<Name, readonly number[]>;
  /** Each is one of ours, whom it is set against, and the most that the ratio should be. */
  ratios: [ours: NoInfer<Name>, peer: NoInfer<Name>, atMost?: number][];
  parts?: Partial<Record<Name, Record<string, number>>>;
}

/** A row for each contender, and then one for each ratio. */
export function compare<Name extends string>(comparison: Comparison<Name>): Figure[] {
  const { what, unit, samples, ratios, parts } = comparison;
  const row = (name: Name): Figure => ({ label: `${what}: ${name}`, unit, samples: samples[name] });
  return [
    ...(Object.keys(samples) as Name[]).map((name) => ({
      ...row(name),
      bar: { panel: what, name },
      parts: parts?.[name],
    })),
    ...ratios.map(([ours, peer, atMost]) => ({
      ...row(ours),
      against: peer,
      baseline: samples[peer],
      target: atMost === undefined ? undefined : { atMost },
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
