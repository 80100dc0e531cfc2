// Every setting of this build. docs/configuration.md is made from these.
import { isSetting, type Section, type Sections, type Setting } from '../../base/setting.ts';
import type { Feature } from '../../core/feature.ts';
import { coreSettings } from '../../core/settings.ts';
import * as features from '../features.ts';
import { profile } from './profiles.ts';

type Entry = readonly [name: string, setting: Setting<unknown>];

const declared: Sections[] = [
  coreSettings,
  ...Object.values<Feature>(features).map(({ settings = {} }) => settings),
];

const sections = declared.flatMap((some) => Object.entries(some));

/** In alphabetical order. A feature may add keys to a section of the core's. */
export const SCHEMA: Sections = {};
for (const [name, section] of sections.toSorted(([a], [b]) => Number(a > b) - Number(a < b)))
  SCHEMA[name] = { ...SCHEMA[name], ...section };

const entriesOf = (prefix: string, section: Section): Entry[] =>
  Object.entries(section).map(([key, item]) => [`${prefix}.${key}`, item]);

/** By `section.key`. The profile is in no section, and a section of tables is one setting. */
export const SETTINGS: ReadonlyMap<string, Setting<unknown>> = new Map([
  ['profile', profile],
  ...Object.entries(SCHEMA).flatMap(([name, section]): Entry[] =>
    isSetting(section) ? [[name, section]] : entriesOf(name, section),
  ),
]);

function withItsKeys(entry: Entry): Entry[] {
  const [name, { tables }] = entry;
  if (!tables) return [entry];
  const prefix = tables.name ? `${name}.${tables.name.placeholder}` : name;
  return [entry, ...entriesOf(prefix, tables.keys).flatMap(withItsKeys)];
}

/** The settings, each followed by the keys of its tables, as in `apps.NAME.url`. */
export const allKeys = (): Entry[] => [...SETTINGS].flatMap(withItsKeys);

/** Takes a name as a file has it, such as `apps.news.url`. */
export function findKey(name: string): Setting<unknown> | undefined {
  const patternOf = (key: string): RegExp =>
    new RegExp(`^${key.replaceAll('.', '\\.').replace(/[A-Z]+/g, '(?:[^."]+|"[^"]*")')}$`);
  return allKeys().find(([key]) => patternOf(key).test(name))?.[1];
}
