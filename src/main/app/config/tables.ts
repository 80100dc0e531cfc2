// Reads the settings that hold tables. Flags may add to a file's, so defaults are filled in last.
import { quote } from '../../../common/text.ts';
import type { Setting, Tables } from '../../base/setting.ts';
import { StartError } from '../../base/start-error.ts';
import { tableNamed } from '../../base/tables.ts';
import { explainUnknownTableKey } from './unknown-keys.ts';
import { checkValue, isTable, naming, type Source, type Table } from './values.ts';

/** As a file's header has it. */
export const nameOfTable = (setting: string, name: string): string =>
  `${setting}.${/^[\w-]+$/.test(name) ? name : quote(name)}`;

/** Changes each table. A list's are counted from 1. */
function mapTables(name: string, value: unknown, map: (name: string, table: unknown) => Table) {
  if (Array.isArray(value)) return value.map((table, index) => map(`${name}[${index + 1}]`, table));
  return Object.fromEntries(
    Object.entries(value as Table).map(([key, table]) => [key, map(nameOfTable(name, key), table)]),
  );
}

function checkNames(source: Source, name: string, kind: Required<Tables>['name'], given: unknown) {
  const header = `[${name}.${kind.placeholder}]`;
  if (!isTable(given))
    throw new StartError(`${source.name}: ${name} must be sections such as ${header}.`);
  const checked = new Map<string, unknown>();
  for (const [typed, table] of Object.entries(given)) {
    const key = checkValue(source, `${kind.placeholder} in ${header}`, kind, typed) as string;
    const own = nameOfTable(name, key);
    if (Array.isArray(table) && table.some(isTable))
      throw new StartError(`${source.name}: write [${own}] with single brackets.`);
    if (!isTable(table))
      throw new StartError(`${source.name}: ${own} must be a section. Put keys under ${header}.`);
    if (checked.has(key)) throw new StartError(`${source.name}: ${own} is given twice. Keep one.`);
    checked.set(key, table);
  }
  return Object.fromEntries(checked);
}

/** Checks any setting's value. A table keeps only the keys that are given. */
export function checkSetting(
  source: Source,
  name: string,
  setting: Setting<unknown>,
  given: unknown,
): unknown {
  const { tables } = setting;
  if (!tables) return checkValue(source, name, setting, given);
  // Single brackets give one table in place of a list.
  const all = tables.name ? checkNames(source, name, tables.name, given) : [given].flat();
  return mapTables(name, all, (own, table) => {
    if (!isTable(table)) {
      const keys = Object.keys(tables.keys).join(', ');
      throw new StartError(`${source.name}: ${own} must be a table, with keys from: ${keys}.`);
    }
    const entries = Object.entries(table).map(([key, value]): [string, unknown] => {
      const known = tableNamed(tables.keys, key);
      if (known) return [key, checkSetting(source, `${own}.${key}`, known, value)];
      throw new StartError(`${source.name}: ${explainUnknownTableKey(own, key, tables.keys)}`);
    });
    return Object.fromEntries(entries);
  });
}

/** Takes what `checkSetting` gave. */
export function fillTables(
  source: Source,
  name: string,
  { tables }: Setting<unknown>,
  value: unknown,
): unknown {
  if (!tables) return value;
  const count = Object.keys(value as object).length;
  if (count > tables.max)
    throw new StartError(
      `${source.name}: ${name} has ${count} tables, and may have ${tables.max}.`,
    );
  return mapTables(name, value, (own, given) => {
    const entries = Object.entries(tables.keys).map(([key, setting]): [string, unknown] => {
      const one = (given as Table)[key];
      if (one !== undefined) return [key, fillTables(source, `${own}.${key}`, setting, one)];
      if (!setting.isRequired) return [key, setting.default];
      throw new StartError(`${source.name}: ${own} needs ${key}, which is ${setting.expects}.`);
    });
    const table = Object.fromEntries(entries.filter(([, one]) => one !== undefined));
    naming(source, own, () => tables.check?.(table as never));
    return table;
  });
}
