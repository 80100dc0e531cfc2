import { mkdir, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import type { Figure, Target } from '../measures/measure.ts';
import { OUTPUT_FOLDER } from '../support/platform.ts';
import { median, quantile } from '../support/sampling.ts';
import type { Machine } from './machine.ts';

export interface Result extends Omit<Figure, 'baseline'> {
  median: number;
  quartiles: [number, number];
  baselineMedian?: number;
  ratio?: number;
  met?: boolean;
}

export interface Results {
  machine: Machine;
  measures: Record<string, Result[]>;
}

function meets(value: number, target: Target): boolean {
  if ('above' in target) return value > target.above;
  return 'atMost' in target ? value <= target.atMost : value >= target.atLeast;
}

export function toResult({ baseline, ...figure }: Figure): Result {
  const { label, samples, target } = figure;
  const middle = median(samples);
  const baselineMedian = baseline && median(baseline);
  const ratio = baselineMedian === undefined ? undefined : middle / baselineMedian;
  const judged = ratio ?? middle;
  if (!Number.isFinite(judged)) throw new Error(`'${label}' came out as ${judged}.`);
  return {
    ...figure,
    median: middle,
    quartiles: [quantile(samples, 0.25), quantile(samples, 0.75)],
    baselineMedian,
    ratio,
    met: target && meets(judged, target),
  };
}

/** Gives the file's path. */
export async function saveReport(name: string, text: string): Promise<string> {
  const path = join(OUTPUT_FOLDER, name);
  await mkdir(OUTPUT_FOLDER, { recursive: true });
  await writeFile(path, text);
  return relative(process.cwd(), path);
}
