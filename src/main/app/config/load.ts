import { dirname } from 'node:path';
import { TOML_LIMITS } from '../../../common/config-texts.ts';
import type { Setting } from '../../base/setting.ts';
import { StartError } from '../../base/start-error.ts';
import { tableNamed } from '../../base/tables.ts';
import type { Config } from '../../core/settings.ts';
import { readToml, readTomlFile } from './file.ts';
import { refuseLocal } from './layers/local.ts';
import { PROFILES, type Profile } from './profiles.ts';
import { SCHEMA, SETTINGS } from './schema.ts';
import { checkSetting, fillTables } from './tables.ts';
import { explainUnknownKey, explainUnknownSection } from './unknown-keys.ts';
import { isTable, parseTomlValue, type Source, type Table } from './values.ts';

/** A setting's value from the command line. */
export interface Override {
  /** The flag that gave it. */
  source: string;
  name: string;
  text: string;
}

/** A text from afar, which is laid over the file. */
export interface Layer {
  source: string;
  toml: string;
}

type Values = Map<string, unknown>;

function findSetting(source: string, name: string): Setting<unknown> {
  const setting = SETTINGS.get(name);
  if (setting) return setting;
  throw new StartError(`${source}: ${explainUnknownKey(name)}`);
}

/** What is given, by the setting's name. */
function entriesOf(path: string, toml: Table): (readonly [string, unknown])[] {
  return Object.entries(toml).flatMap(([section, table]) => {
    if (SETTINGS.get(section)?.tables) return [[section, table] as const];
    const isSection = Object.hasOwn(SCHEMA, section);
    if (!isTable(table)) {
      if (isSection) throw new StartError(`${path}: ${section} must be a section, [${section}].`);
      return [[section, table] as const];
    }
    if (!isSection && Object.keys(table).length === 0)
      throw new StartError(`${path}: ${explainUnknownSection(section)}`);
    return Object.entries(table).map(([key, value]) => [`${section}.${key}`, value] as const);
  });
}

function readFile(path: string): Values {
  const source = { name: path, folder: dirname(path) };
  return new Map(
    entriesOf(path, readTomlFile(path)).map(([name, given]) => [
      name,
      checkSetting(source, name, findSetting(path, name), given),
    ]),
  );
}

/** Tables are merged key by key. Any other value, also a list, takes the place of the one beneath. */
function laidOver(under: unknown, over: unknown): unknown {
  if (!isTable(under) || !isTable(over)) return over;
  const laid = Object.entries(over).map(([key, one]) => [
    key,
    laidOver(tableNamed(under, key), one),
  ]);
  return { ...under, ...Object.fromEntries(laid) };
}

function applyLayer(values: Values, { source, toml }: Layer): void {
  for (const [name, given] of entriesOf(
    source,
    readToml(source, () => toml, TOML_LIMITS),
  )) {
    const setting = findSetting(source, name);
    refuseLocal(source, name, setting, given);
    const value = checkSetting({ name: source }, name, setting, given);
    values.set(name, isTable(given) ? laidOver(values.get(name), value) : value);
  }
}

/** A shell eats quotes, so text needs none, and a list needs only its commas. */
function parseText(text: string, setting?: Setting<unknown>): unknown {
  const value = parseTomlValue(text);
  if (!setting || setting.tables) return value;
  if (setting.expects.startsWith('a list') && !Array.isArray(value)) {
    const items = (typeof value === 'string' ? value : text).replace(/^\[(.*)\]$/, '$1').split(',');
    return items.map((item) => item.trim()).filter(Boolean);
  }
  const fits = (one: unknown): boolean => setting.type().safeParse(one).success;
  const isText =
    setting.default === undefined
      ? !fits(value) && fits(text)
      : typeof setting.default === 'string';
  return isText && typeof value !== 'string' ? text : value;
}

function applyOverride(values: Values, { source, name, text }: Override): void {
  const [holder, setting] =
    [...SETTINGS].find(([known, { tables }]) => tables?.name && name.startsWith(`${known}.`)) ?? [];
  if (holder === undefined || !setting?.tables) {
    const own = findSetting(source, name);
    values.set(name, checkSetting({ name: source }, name, own, parseText(text, own)));
    return;
  }
  // A table's name may have dots, as an origin has.
  const rest = name.slice(holder.length + 1).replaceAll('"', '');
  const [, table = rest, key] = /^(.*)\.(\w+)$/.exec(rest) ?? [];
  const value = parseText(text, tableNamed(setting.tables.keys, key ?? ''));
  const given = { [table]: key === undefined ? value : { [key]: value } };
  const added = checkSetting({ name: source }, holder, setting, given) as Record<string, Table>;
  const all = (values.get(holder) ?? {}) as Record<string, Table>;
  for (const [one, keys] of Object.entries(added)) all[one] = { ...tableNamed(all, one), ...keys };
  values.set(holder, all);
}

/** The defaults, then the profile's, then the file, then the layers and the overrides in order. */
export function loadConfig(
  file: string | undefined,
  overrides: readonly Override[],
  layers: readonly Layer[] = [],
): Config {
  const values: Values = file === undefined ? new Map<string, unknown>() : readFile(file);
  for (const layer of layers) applyLayer(values, layer);
  for (const override of overrides) applyOverride(values, override);

  const profile = (values.get('profile') ?? 'default') as Profile;
  const source: Source = { name: layers.length > 0 ? 'The configuration' : (file ?? '--set') };
  const config: Table = {};
  for (const [name, setting] of SETTINGS) {
    const given = values.get(name) ?? PROFILES[profile].get(name) ?? setting.default;
    const value = fillTables(source, name, setting, given);
    const [section = '', key] = name.split('.');
    if (key === undefined) config[section] = value;
    else ((config[section] ??= {}) as Table)[key] = value;
  }
  return config as Config;
}
