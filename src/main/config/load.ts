import { dirname, resolve } from 'node:path';
import { distance } from 'fastest-levenshtein';
import { parse } from 'smol-toml';
import { quote } from '../../common/text.ts';
import { readTomlFile } from './file.ts';
import type { Setting } from './kinds.ts';
import { PROFILES, type Profile } from './profiles.ts';
import { SCHEMA, SETTINGS, type Config } from './schema.ts';
import { StartError } from './start-error.ts';

/** A value from the command line. */
export interface Override {
  /** The flag that gave it. */
  source: string;
  name: string;
  text: string;
}

/** In a file, these start at the file's folder. */
const PATHS = [
  'storage.data_dir',
  'rpc.secret_key_file',
  'console.certificate_file',
  'console.key_file',
];

const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

/** The key counts for more than its section, since a right key is often put in the wrong one. */
function nearestName(wrong: string): string {
  const keyOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  const cost = (name: string): number =>
    distance(wrong, name) + 2 * distance(keyOf(wrong), keyOf(name));
  return [...SETTINGS.keys()].reduce((best, name) => (cost(name) < cost(best) ? name : best));
}

function findSetting(source: string, name: string): Setting<unknown> {
  const setting = SETTINGS.get(name);
  if (setting) return setting;
  if (name.endsWith('.profile'))
    throw new StartError(
      `${source}: profile is in no section. In a file, put it before the first.`,
    );
  throw new StartError(`${source}: unknown key ${quote(name)}. Did you mean ${nearestName(name)}?`);
}

function check(source: string, name: string, value: unknown): unknown {
  const { type, expects } = findSetting(source, name);
  const shown = JSON.stringify(value);
  if (shown.includes('\ufffd')) {
    throw new StartError(`${source}: ${name} has bytes that are not UTF-8. Save it as UTF-8.`);
  }
  const { error } = type().safeParse(value);
  if (!error) return value;
  // In a list or a table, the item at fault says more than all of them.
  const [index] = error.issues[0]?.path ?? [];
  let wrong = shown;
  if (Array.isArray(value) && typeof index === 'number') wrong = JSON.stringify(value[index]);
  if (isTable(value) && typeof index === 'string')
    wrong = JSON.stringify({ [index]: value[index] });
  throw new StartError(`${source}: ${name} must be ${expects}, not ${wrong}.`);
}

function readFile(path: string): [string, unknown][] {
  const entries = Object.entries(readTomlFile(path)).flatMap(([section, table]) => {
    const isSection = Object.hasOwn(SCHEMA, section);
    if (!isTable(table)) {
      if (isSection) throw new StartError(`${path}: ${section} must be a section, [${section}].`);
      return [[section, table] as const];
    }
    if (!isSection && Object.keys(table).length === 0) {
      const sections = Object.keys(SCHEMA).join(', ');
      throw new StartError(`${path}: unknown section ${quote(section)}. There are: ${sections}.`);
    }
    return Object.entries(table).map(([key, value]) => [`${section}.${key}`, value] as const);
  });
  return entries.map(([name, given]) => {
    const value = check(path, name, given);
    const isPath = PATHS.includes(name) && value !== '';
    return [name, isPath ? resolve(dirname(path), String(value)) : value];
  });
}

function parseTomlValue(text: string): unknown {
  try {
    return parse(`value = ${text}`).value;
  } catch {
    return text;
  }
}

/** A shell eats quotes, so text needs none, and a list needs only its commas. */
function parseOverride({ source, name, text }: Override): unknown {
  const value = parseTomlValue(text);
  const fallback = findSetting(source, name).default;
  if (typeof fallback === 'string' && typeof value !== 'string') return text;
  if (Array.isArray(fallback) && !Array.isArray(value)) {
    const items = (typeof value === 'string' ? value : text).replace(/^\[(.*)\]$/, '$1').split(',');
    return items.map((item) => item.trim()).filter(Boolean);
  }
  return value;
}

/** The defaults, then the profile's, then the file, then the overrides in order. */
export function loadConfig(file: string | undefined, overrides: readonly Override[]): Config {
  const values = new Map(file === undefined ? [] : readFile(file));
  for (const override of overrides) {
    values.set(override.name, check(override.source, override.name, parseOverride(override)));
  }

  const profile = (values.get('profile') ?? 'default') as Profile;
  const sections: Record<string, Record<string, unknown>> = {};
  for (const [name, setting] of SETTINGS) {
    const [section = '', key] = name.split('.');
    if (key === undefined) continue;
    (sections[section] ??= {})[key] =
      values.get(name) ?? PROFILES[profile].get(name) ?? setting.default;
  }
  return { ...sections, profile } as Config;
}
