export const QUICK_FLAG = '--quick';
/** A quick run takes a quarter of the rounds. */
const SHARE = process.argv.includes(QUICK_FLAG) ? 0.25 : 1;

/**
 * Takes one sample from each sampler a round, and each round starts with the next sampler. So a
 * machine that drifts, or a sample that disturbs the next, costs them all the same.
 */
export async function interleave<Name extends string, Sample>(
  rounds: number,
  samplers: Record<Name, () => Promise<Sample>>,
): Promise<Record<Name, Sample[]>> {
  const names = Object.keys(samplers) as Name[];
  const samples = {} as Record<Name, Sample[]>;
  for (const name of names) samples[name] = [];
  for (let round = 0; round < rounds * SHARE; round++) {
    const first = round % names.length;
    for (const name of [...names.slice(first), ...names.slice(0, first)]) {
      samples[name].push(await samplers[name]());
    }
  }
  return samples;
}

/** Interpolates between the two nearest samples. */
export function quantile(samples: readonly number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)] ?? NaN;
  const above = sorted[Math.ceil(position)] ?? NaN;
  return below + (above - below) * (position % 1);
}

export const median = (samples: readonly number[]): number => quantile(samples, 0.5);

export function mapValues<Name extends string, From, To>(
  record: Record<Name, From>,
  map: (value: From, name: Name) => To,
): Record<Name, To> {
  const entries = Object.entries(record) as [Name, From][];
  return Object.fromEntries(entries.map(([name, value]) => [name, map(value, name)])) as Record<
    Name,
    To
  >;
}
