// mullion selftest. bin/mullion has Electron run it as Node would.
import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import { escapeControls, messageOf } from '../common/text.ts';
import type { Result } from './result.ts';
import { CHECKS } from './checks/index.ts';
import { LAUNCHER, UsageError } from './instance.ts';
import { readOptions, USAGE, type Options } from './options.ts';
import { formatResult, formatSummary } from './report.ts';
import { Runner } from './runner.ts';

const NAMES = CHECKS.map(({ name }) => name);

/** These belong to the box's own Mullion and its service. */
const FOREIGN_VARIABLES = /^(RPCZ_|NOTIFY_SOCKET$|WATCHDOG_)/;

function readVersions(): string[] {
  const { stdout } = spawnSync(LAUNCHER, ['--version'], { encoding: 'utf8' });
  return stdout.split('\n').filter((line) => line !== '');
}

/** Gives the exit status. */
async function runChecks(options: Options): Promise<number> {
  const { names, json } = options;
  const checks = CHECKS.filter(({ name }) => names.length === 0 || names.includes(name));
  const runner = new Runner(options);
  const abandon = (signal: NodeJS.Signals): void =>
    void runner.stop().then(() => process.exit(128 + constants.signals[signal]));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, abandon);
  // A reader such as head may stop early.
  process.stdout.on('error', () => abandon('SIGPIPE'));

  const versions = readVersions();
  const results: Result[] = [];
  try {
    for await (const result of runner.run(checks)) {
      if (!json && results.length === 0) console.log(versions.join('\n'));
      if (!json) console.log(formatResult(result));
      results.push(result);
    }
  } finally {
    await runner.stop();
  }
  const passed = results.every(({ result }) => result !== 'failed');
  const seconds = Math.round(performance.now()) / 1000;
  console.log(
    json
      ? JSON.stringify({ passed, versions, seconds, checks: results }, undefined, 2)
      : formatSummary(results, seconds),
  );
  return passed ? 0 : 1;
}

async function main(): Promise<number> {
  let options: Options;
  try {
    options = readOptions(process.argv.slice(2), NAMES);
  } catch (error) {
    throw new UsageError(`mullion: error: ${messageOf(error)}; see mullion selftest --help`);
  }
  if (options.help) {
    console.log(
      `${USAGE}\n\n${`The checks: ${NAMES.join(', ')}.`.replace(/(.{80,98}) /g, '$1\n')}`,
    );
    return 0;
  }
  for (const name of Object.keys(process.env))
    if (FOREIGN_VARIABLES.test(name)) Reflect.deleteProperty(process.env, name);
  return runChecks(options);
}

main().then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    console.error(messageOf(error).split('\n').map(escapeControls).join('\n'));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  },
);
