// Usage: npm run bench [-- [--debian13] [--quick] [all | NAME...]].
// A missed target does not change the exit status.
import { constants } from 'node:os';
import { messageOf } from '../src/common/text.ts';
import { buildBareApp } from './contenders/bare-electron.ts';
import { checkSandboxes } from './contenders/kiosks.ts';
import { HEADLINE, MEASURES } from './measures/index.ts';
import type { Measure } from './measures/measure.ts';
import { drawChart } from './report/chart.ts';
import { describeMachine } from './report/machine.ts';
import { saveReport, toResult, type Results } from './report/results.ts';
import { formatHeadline, formatMachine, formatTable } from './report/table.ts';
import { within } from './support/deadline.ts';
import { QUICK_FLAG } from './support/sampling.ts';
import { Scope } from './support/scope.ts';

/** Only a measure that hangs takes this long. */
const MEASURE_DEADLINE_MS = 300_000;

function choose(words: string[]): readonly Measure[] {
  if (words.length === 0) return HEADLINE;
  if (words.includes('all')) return MEASURES;
  const unknown = words.find((word) => !MEASURES.some(({ name }) => name.includes(word)));
  if (unknown !== undefined) {
    const names = MEASURES.map(({ name }) => name).join(', ');
    console.error(`bench: no measure matches '${unknown}'; there are ${names}, and all.`);
    process.exit(2);
  }
  return MEASURES.filter(({ name }) => words.some((word) => name.includes(word)));
}

async function run(measures: readonly Measure[], scope: Scope): Promise<void> {
  if (process.getuid?.() === 0) throw new Error("Root has no sandbox. Use 'npm run bench'.");
  await buildBareApp();
  const sandboxed = await scope.inner(checkSandboxes);
  const results: Results = { machine: describeMachine(sandboxed), measures: {} };
  console.log(formatMachine(results.machine));
  let samples = '';
  for (const measure of measures) {
    console.log(`\n${measure.name}: ${measure.title}`);
    const { deadlineMs = MEASURE_DEADLINE_MS } = measure;
    const startedAt = performance.now();
    const figures = await within(deadlineMs, measure.name, measure.run(scope));
    await scope.release();
    const rows = figures.map(toResult);
    results.measures[measure.name] = rows;
    console.log(formatTable(rows));
    console.log(`  It took ${((performance.now() - startedAt) / 1000).toFixed()} s.`);
    // Saved after each measure, so that a failure loses no earlier results.
    samples = await saveReport('results.json', `${JSON.stringify(results, null, 2)}\n`);
  }
  if (HEADLINE.every((measure) => measures.includes(measure))) {
    const rows = HEADLINE.flatMap(({ name }) => results.measures[name] ?? []);
    const headline = `${formatMachine(results.machine)}\n\n${formatHeadline(rows)}\n`;
    console.log(`\nThe headline table\n${headline}`);
    await saveReport('headline.txt', headline);
  }
  console.log(`\nEvery sample is in ${samples}.`);
  const chart = drawChart(results);
  if (chart !== undefined) console.log(`The chart is ${await saveReport('chart.svg', chart)}.`);
}

const scope = new Scope();
let ending = false;

/** The first cause wins: stopping the contenders makes the running measure fail too. */
function end(status: number, cause?: unknown): void {
  if (ending) return;
  ending = true;
  if (cause !== undefined) console.error(`bench: ${messageOf(cause)}`);
  void scope.release().then(() => process.exit(status));
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => {
    end(128 + constants.signals[signal]);
  });
}
process.on('uncaughtException', (error) => {
  end(1, error);
});

try {
  await run(choose(process.argv.slice(2).filter((word) => word !== QUICK_FLAG)), scope);
  end(0);
} catch (error) {
  end(1, error);
}
