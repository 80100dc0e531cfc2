import { quote } from '../../../common/text.ts';
import { UsageError } from '../../usage-error.ts';

/** A number of boxes, or a percentage of them. */
export interface Amount {
  value: number;
  isPercent: boolean;
}

export const DEFAULT_STAGES = '1,10%';
export const DEFAULT_TOLERANCE = '1%';

export function parseAmount(flag: string, typed: string): Amount {
  const [, percent, count] = /^(?:(\d+(?:\.\d+)?)%|(\d+))$/.exec(typed.trim()) ?? [];
  const value = Number(percent ?? count);
  if (value <= (percent ? 100 : Infinity)) return { value, isPercent: percent !== undefined };
  throw new UsageError(
    `${flag} takes a number of boxes or a percentage, such as 5 or 10%, not ${quote(typed)}.`,
  );
}

export const parseStages = (typed: string): Amount[] =>
  typed.split(',').map((one) => parseAmount('--stages', one));

export const countOf = ({ value, isPercent }: Amount, total: number): number =>
  isPercent ? (value * total) / 100 : value;

/** How many boxes have the text after each stage. The last has all, and none is empty. */
export function stageEnds(stages: readonly Amount[], total: number): number[] {
  const ends: number[] = [];
  for (const end of [...stages.map((one) => Math.ceil(countOf(one, total))), total])
    if (Math.min(end, total) > (ends.at(-1) ?? 0)) ends.push(Math.min(end, total));
  return ends;
}
