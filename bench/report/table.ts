import type { Target } from '../measures/measure.ts';
import type { Machine } from './machine.ts';
import type { Result } from './results.ts';

const HEADINGS = ['', 'median', 'quartiles', 'n', 'baseline', 'ratio', 'target', ''];

/** Three significant digits, but every whole one. */
export const formatNumber = (value: number): string =>
  Number.isInteger(value) || value >= 100 ? value.toFixed(0) : value.toPrecision(3);

function formatTarget(target: Target): string {
  if ('above' in target) return `> ${target.above}`;
  return 'atMost' in target ? `<= ${target.atMost}` : `>= ${target.atLeast}`;
}

function toCells(result: Result): string[] {
  const { label, against, unit, samples, median, quartiles, baselineMedian, ratio, target, met } =
    result;
  return [
    against === undefined ? label : `${label}, to ${against}`,
    `${formatNumber(median)} ${unit}`,
    samples.length > 1 ? quartiles.map(formatNumber).join(' to ') : '',
    String(samples.length),
    baselineMedian === undefined ? '' : formatNumber(baselineMedian),
    ratio?.toFixed(3) ?? '',
    target ? formatTarget(target) : '',
    target ? (met ? 'met' : 'MISSED') : '',
  ];
}

function formatParts({ parts }: Result): string[] {
  if (!parts) return [];
  const largestFirst = Object.entries(parts).sort(([, a], [, b]) => b - a);
  return [`    ${largestFirst.map(([name, value]) => `${name} ${value.toFixed(2)}`).join(', ')}`];
}

export function formatTable(results: readonly Result[]): string {
  const rows = [HEADINGS, ...results.map(toCells)];
  const widthOf = (column: number): number =>
    Math.max(...rows.map((cells) => cells[column]?.length ?? 0));
  const align = (cells: string[]): string =>
    `  ${cells.map((cell, column) => cell.padEnd(widthOf(column))).join('  ')}`.trimEnd();
  const lines = results.flatMap((result) => [align(toCells(result)), ...formatParts(result)]);
  return [align(HEADINGS), ...lines].join('\n');
}

/** The rows that a user chooses by, from the results of the headline's measures. */
export const formatHeadline = (results: readonly Result[]): string =>
  formatTable(
    results
      .filter(({ target, headline }) => target !== undefined || headline)
      .map((result) => ({ ...result, parts: undefined })),
  );

export function formatMachine(machine: Machine): string {
  const { cpu, cores, memoryGiB, load, graphics, sandboxed, versions } = machine;
  return (
    `${cpu}, ${cores} cores, ${memoryGiB.toFixed(1)} GiB, load ${load.toFixed(2)}; ` +
    `${graphics}\n${versions.join(', ')}\n` +
    `As an ordinary user, with the sandbox seen to be on in ${sandboxed.join(', ')}.`
  );
}
