// What only the box's own file and flags may set.
import { BOX_SECTIONS } from '../../../../common/config-texts.ts';
import type { Setting } from '../../../base/setting.ts';
import { StartError } from '../../../base/start-error.ts';
import { tableNamed } from '../../../base/tables.ts';
import { nameOfTable } from '../tables.ts';
import { isTable } from '../values.ts';

/** A list is replaced whole, so it is local if a key of its tables is. */
function isAlwaysLocal({ isLocal, read, tables }: Setting<unknown>): boolean {
  if (tables) return !tables.name && Object.values(tables.keys).some(isAlwaysLocal);
  return (isLocal ?? read !== undefined) === true;
}

/** Whether no text from afar may give the setting, whatever the value. */
export const isBoxOnly = (name: string, setting: Setting<unknown>): boolean =>
  BOX_SECTIONS.includes(name.split('.', 1).join()) || isAlwaysLocal(setting);

function tablesIn(name: string, isByName: boolean, given: unknown): [string, unknown][] {
  if (!isByName) return [given].flat().map((table, index) => [`${name}[${index + 1}]`, table]);
  return Object.entries(isTable(given) ? given : {}).map(([key, table]) => [
    nameOfTable(name, key),
    table,
  ]);
}

/** Call it before the value is checked, since a check reads the files that a value names. */
export function refuseLocal(
  source: string,
  name: string,
  setting: Setting<unknown>,
  given: unknown,
): void {
  const refusal = (what: string): Error =>
    new StartError(`${source}: ${what}, which only the box's own file can give.`);
  const { isLocal, tables } = setting;
  if (isBoxOnly(name, setting)) throw refusal(`it has ${name}`);
  if (typeof isLocal === 'function') {
    for (const [key, item] of Object.entries(isTable(given) ? given : [given].flat())) {
      if (typeof item === 'string' && isLocal(item, key))
        throw refusal(`${isTable(given) ? nameOfTable(name, key) : name} names a file on the box`);
    }
  }
  if (!tables) return;
  for (const [own, table] of tablesIn(name, tables.name !== undefined, given)) {
    for (const [key, value] of Object.entries(isTable(table) ? table : {})) {
      const known = tableNamed(tables.keys, key);
      if (known) refuseLocal(source, `${own}.${key}`, known, value);
    }
  }
}
