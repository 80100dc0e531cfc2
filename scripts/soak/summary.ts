// The tables with which the soak test ends, in Markdown.

export interface Outcome {
  kind: string;
  recoveryMs: number;
  hasFailed: boolean;
}

export interface Totals {
  seed: number;
  minutes: number;
  calls: number;
  atStart: Record<string, number>;
  atEnd: Record<string, number>;
}

const FOOTPRINT = {
  processes: 'Processes',
  descriptors: 'Descriptors',
  pssMib: 'Memory (PSS), MiB',
  dataMib: 'Of which data, MiB',
};

function table(head: string[], rows: (string | number)[][]): string {
  const all = [head, ...rows].map((row) => row.map(String));
  const widths = head.map((_, column) => Math.max(...all.map((row) => row[column]?.length ?? 0)));
  all.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return all
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' | ')} |`)
    .join('\n');
}

function rowOf(kind: string, outcomes: readonly Outcome[]): (string | number)[] {
  const times = outcomes.map(({ recoveryMs }) => recoveryMs).sort((a, b) => a - b);
  const at = (index: number): number => times[index] ?? NaN;
  const middle = (times.length - 1) / 2;
  const median = (at(Math.floor(middle)) + at(Math.ceil(middle))) / 2;
  const failed = outcomes.filter(({ hasFailed }) => hasFailed).length;
  const inSeconds = [median, at(times.length - 1)].map((ms) => (ms / 1000).toFixed(2));
  return [kind, times.length, failed, ...inSeconds];
}

export function summarize(outcomes: readonly Outcome[], totals: Totals): string {
  const { seed, minutes, calls, atStart, atEnd } = totals;
  const kinds = [...new Set(outcomes.map(({ kind }) => kind))].sort();
  const ofKind = (wanted: string): Outcome[] => outcomes.filter(({ kind }) => kind === wanted);
  return [
    `Seed ${seed}, ${minutes.toFixed(1)} minutes, ${calls} random calls, ${outcomes.length} faults.`,
    table(
      ['Fault', 'Times', 'Failed', 'Median, s', 'Worst, s'],
      kinds.map((kind) => rowOf(kind, ofKind(kind))),
    ),
    table(
      ['', 'At the start', 'At the end'],
      Object.entries(FOOTPRINT).map(([key, name]) => [name, atStart[key] ?? '', atEnd[key] ?? '']),
    ),
  ].join('\n\n');
}
