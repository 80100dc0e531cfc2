import { dirname } from 'node:path';
import { parse } from 'smol-toml';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import type { Setting } from '../../base/setting.ts';
import { StartError } from '../../base/start-error.ts';
import type { Config } from '../../core/settings.ts';
import { readTomlFile } from './file.ts';
import { PROFILES, type Profile } from './profiles.ts';
import { SCHEMA, SETTINGS } from './schema.ts';
import { explainLookAlike, SECRETS } from './syntax-errors.ts';
import { explainUnknownKey, explainUnknownSection } from './unknown-keys.ts';

/** A setting's value from the command line. */
export interface Override {
  /** The flag that gave it. */
  source: string;
  name: string;
  text: string;
}

const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

function findSetting(source: string, name: string): Setting<unknown> {
  const setting = SETTINGS.get(name);
  if (setting) return setting;
  throw new StartError(`${source}: ${explainUnknownKey(name)}`);
}

/** A relative path starts at `folder`, if that is given. */
function readPaths(source: string, name: string, value: unknown, folder?: string): unknown {
  const { read } = findSetting(source, name);
  const readOne = (item: unknown): unknown =>
    read && typeof item === 'string'
      ? read(`${source}: ${name}`, item, { folder, warn: log })
      : item;
  try {
    return Array.isArray(value) ? value.map(readOne) : readOne(value);
  } catch (error) {
    throw new StartError(messageOf(error));
  }
}

/** Advice for a value that is right except for how it is written. */
function adviceOn(value: unknown, fits: (meant: unknown) => boolean, shown: string): string {
  if (typeof value === 'string') {
    const lower = value.trim().toLowerCase();
    const meant = [value.trim(), lower, parseTomlValue(lower), [value]].find(fits);
    if (meant !== undefined) return ` Write ${JSON.stringify(meant)}.`;
  }
  const lookAlike = explainLookAlike(shown);
  if (lookAlike !== undefined) return ` It ${lookAlike}`;
  // What the log leaves of the URL may look right.
  return /(http|ws)s?:\/\/[^/?#"]*[/?#]/i.test(shown)
    ? ' It goes on after the host, which is not logged.'
    : '';
}

function check(source: string, name: string, given: unknown, folder?: string): unknown {
  const { type, expects } = findSetting(source, name);
  if (JSON.stringify(given).includes('\ufffd')) {
    throw new StartError(`${source}: ${name} has bytes that are not UTF-8. Save it as UTF-8.`);
  }
  const value = readPaths(source, name, given, folder);
  const { error } = type().safeParse(value);
  if (!error) return value;
  // For a list or a table, the message shows only the wrong item.
  const [index] = error.issues[0]?.path ?? [];
  let wrong = typeof value === 'number' ? String(value) : JSON.stringify(value);
  if (Array.isArray(value) && typeof index === 'number') wrong = JSON.stringify(value[index]);
  if (isTable(value) && typeof index === 'string')
    wrong = JSON.stringify({ [index]: value[index] });
  // The log cuts down only a URL that has its scheme.
  if (SECRETS.test(name) || /^(?!"https?:\/\/).*[@?]/i.test(wrong)) {
    const lookAlike = explainLookAlike(wrong);
    const advice = lookAlike === undefined ? '' : ` It ${lookAlike}`;
    throw new StartError(`${source}: ${name} must be ${expects}.${advice}`);
  }
  const advice = adviceOn(value, (meant) => type().safeParse(meant).success, wrong);
  throw new StartError(`${source}: ${name} must be ${expects}, not ${wrong}.${advice}`);
}

function readFile(path: string): [string, unknown][] {
  const entries = Object.entries(readTomlFile(path)).flatMap(([section, table]) => {
    const isSection = Object.hasOwn(SCHEMA, section);
    if (!isTable(table)) {
      if (isSection) throw new StartError(`${path}: ${section} must be a section, [${section}].`);
      return [[section, table] as const];
    }
    if (!isSection && Object.keys(table).length === 0)
      throw new StartError(`${path}: ${explainUnknownSection(section)}`);
    return Object.entries(table).map(([key, value]) => [`${section}.${key}`, value] as const);
  });
  return entries.map(([name, given]) => [name, check(path, name, given, dirname(path))]);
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
  return { ...sections, profile } as unknown as Config;
}
