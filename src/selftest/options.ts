import { parseArgs } from 'node:util';
import { quote } from '../common/text.ts';

/** The checks need a screen of at least this width and height. */
export const MIN_SIDE = 240;

export const USAGE = `Usage: mullion selftest [OPTION]... [CHECK]...

Starts a Mullion of its own, with a temporary data folder, and checks all that rests on this box's
Electron, Weston and GPU, or only the checks that are named. It exits with 1 if a check fails.

  --backend NAME     As for mullion. With drm, stop the box's own Mullion first.
  --renderer NAME    As for mullion.
  --size WxH         As for mullion, and ${MIN_SIDE}x${MIN_SIDE} or more.
  --set KEY=VALUE    Sets one section.key. May be repeated.
  --watch            Also asks you what no screenshot can prove: the hole on planes, and sound.
  --timeout SECONDS  How long one step may take, from 1 to 600. By default 15.
  --json             Prints the results as one JSON object.
  --help`;

export interface Options {
  /** For bin/mullion. */
  flags: string[];
  /** What `--set` has given, by key. */
  settings: Map<string, string>;
  /** The checks to make, or none for all. */
  names: string[];
  timeoutMs: number;
  watch: boolean;
  json: boolean;
  help: boolean;
}

const FLAGS = {
  backend: { type: 'string' },
  renderer: { type: 'string' },
  size: { type: 'string' },
  set: { type: 'string', multiple: true },
  timeout: { type: 'string' },
  watch: { type: 'boolean' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** The checks erase the data folder, and need their own connection and an empty, unscaled screen. */
const RESERVED_KEYS = /^(storage\.data_dir|rpc\..*|kiosk\.url|screen\.logical_size)$/;

function readSetting(assignment: string): [key: string, value: string] {
  const [, key, value] = /^\s*([^=]+?)\s*=\s*(.*?)\s*$/s.exec(assignment) ?? [];
  if (key === undefined || value === undefined)
    throw new Error(`--set needs section.key=value, not ${quote(assignment)}`);
  if (RESERVED_KEYS.test(key)) throw new Error(`the self-test sets ${quote(key)} by itself`);
  return [key, value];
}

function readTimeoutMs(seconds = '15'): number {
  if (/^[1-9]\d*$/.test(seconds) && Number(seconds) <= 600) return Number(seconds) * 1000;
  throw new Error(`--timeout must be from 1 to 600 seconds, not ${quote(seconds)}`);
}

function checkSize(size: string | undefined): void {
  const sides = /^(\d+)x(\d+)$/.exec(size ?? '')?.slice(1) ?? [];
  if (sides.some((side) => Number(side) < MIN_SIDE))
    throw new Error(`--size must be ${MIN_SIDE}x${MIN_SIDE} or more, not ${quote(size ?? '')}`);
}

function checkFlagNames(args: string[]): void {
  // In strict mode, parseArgs would advise to give an unknown flag as a check's name.
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind === 'option' && !Object.hasOwn(FLAGS, token.name))
      throw new Error(`unknown option ${quote(token.rawName)}`);
  }
}

/** Throws if the command line is wrong. bin/mullion checks the values that it is given. */
export function readOptions(args: string[], checks: readonly string[]): Options {
  checkFlagNames(args);
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  checkSize(values.size);
  const unknown = positionals.find((name) => !checks.includes(name));
  if (unknown !== undefined)
    throw new Error(`there is no check ${quote(unknown)}; the checks are ${checks.join(', ')}`);
  return {
    flags: (['backend', 'renderer', 'size'] as const).flatMap((name) =>
      values[name] === undefined ? [] : `--${name}=${values[name]}`,
    ),
    settings: new Map(values.set?.map(readSetting)),
    names: positionals,
    timeoutMs: readTimeoutMs(values.timeout),
    watch: values.watch === true,
    json: values.json === true,
    help: values.help === true,
  };
}
