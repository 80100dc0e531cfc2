// Which fault comes when.
import fc from 'fast-check';
import { FAULTS, PAIRS, PROCESS_FAULTS } from './faults.ts';

const RANDOM_PAIRS = 8;

export interface Step {
  /** Names from the table of faults, joined by `+`. */
  name: string;
  /** The summary's row. */
  kind: string;
}

export const sample = <Value>(arbitrary: fc.Arbitrary<Value>, seed: number) =>
  fc.sample(fc.noBias(arbitrary), { seed, numRuns: 1 })[0];

export function stepsOf(names: string[]): Step[] {
  const unknown = names.flatMap((name) => name.split('+')).find((part) => !(part in FAULTS));
  if (unknown !== undefined)
    throw new Error(`There is no fault '${unknown}'. There are ${Object.keys(FAULTS).join(', ')}.`);
  return names.map((name) => ({ name, kind: name }));
}

/** Every fault once, and some random pairs of stops and kills, in a random order. */
export function fullPass(seed: number): Step[] {
  const pair = fc.uniqueArray(fc.constantFrom(...Object.keys(PROCESS_FAULTS)), {
    minLength: 2,
    maxLength: 2,
    selector: (name) => name.replace(/^\w+-/, ''),
  });
  const pairs = sample(fc.array(pair, { minLength: RANDOM_PAIRS, maxLength: RANDOM_PAIRS }), seed);
  const steps = [
    ...stepsOf([...Object.keys(FAULTS), ...PAIRS]),
    ...pairs.map((names) => ({
      name: names.join('+'),
      kind: names.every((name) => name.startsWith('kill')) ? 'two kills' : 'two, with a stop',
    })),
  ];
  return sample(fc.shuffledSubarray(steps, { minLength: steps.length }), seed);
}
