import { isDeepStrictEqual } from 'node:util';
import { Code, MullionError } from '../../../common/codes.ts';
import { messageOf } from '../../../common/text.ts';
import type { ReloadConfigReply } from '../../../generated/api.ts';
import { log, withoutSecrets } from '../../base/log.ts';
import { replaceCopy } from '../../base/read-once.ts';
import { tableNamed } from '../../base/tables.ts';
import type { Core } from '../../core/core.ts';
import type { Config } from '../../core/settings.ts';
import { CONFIGURATION } from '../options.ts';
import type { Layer } from './load.ts';
import { SETTINGS } from './schema.ts';
import { nameOfTable } from './tables.ts';
import type { Table } from './values.ts';
import { readVerified } from './verify.ts';

export type Outcome = Pick<ReloadConfigReply, 'applied' | 'needsRestart'>;

/** The object that has the setting's value, and its key there. */
export function placeOf(config: Table, name: string): [Table, string] {
  const [section = '', key] = name.split('.');
  return key === undefined ? [config, section] : [config[section] as Table, key];
}

/** The running values, with each change that needs no restart. */
function merge({ config, hooks }: Core, wanted: Table): Outcome & { merged: Table } {
  const merged = structuredClone(config) as Table;
  const outcome: Outcome = { applied: [], needsRestart: [] };
  for (const [name, { isLive, tables }] of SETTINGS) {
    const takes = (changed: string): boolean => {
      const waits = !isLive || hooks.all('needsRestart').some((needs) => needs(changed));
      (waits ? outcome.needsRestart : outcome.applied).push(changed);
      return !waits;
    };
    const [holder, key] = placeOf(merged, name);
    const [old, next] = [holder[key], placeOf(wanted, name)[0][key]];
    if (isDeepStrictEqual(old, next)) continue;
    if (!tables?.name) {
      if (takes(name)) holder[key] = next;
      continue;
    }
    const entries = Object.keys({ ...(next as Table), ...(old as Table) }).flatMap((one) => {
      const [was, is] = [old, next].map((all) => tableNamed(all as Table, one));
      const table = isDeepStrictEqual(was, is) || takes(nameOfTable(name, one)) ? is : was;
      return table === undefined ? [] : [[one, table] as const];
    });
    holder[key] = Object.fromEntries(entries);
  }
  return { ...outcome, merged };
}

/** Reads the files anew, or throws the caller's error. */
export const readForCall = (args: string[], layers?: readonly Layer[]): Promise<Config> =>
  readVerified(args, layers).catch((error: unknown) => {
    throw new MullionError(Code.ERR_VALUE_OUTOFRANGE, withoutSecrets(messageOf(error)));
  });

/** A restarted main process does not get the values of a trial. */
export async function applyConfig(
  core: Core,
  wanted: Config,
  { isTrial = false } = {},
): Promise<Outcome> {
  // The running values may have come through JSON.
  const { merged, ...outcome } = merge(core, JSON.parse(JSON.stringify(wanted)) as Table);
  if (outcome.applied.length > 0) {
    if (!isTrial) replaceCopy(CONFIGURATION, merged);
    await apply(core, merged, outcome.applied);
  }
  const inPart = core.hooks.all('appliedInPart').flatMap((names) => names());
  return { ...outcome, needsRestart: [...outcome.needsRestart, ...inPart] };
}

export const reloadConfig = async (core: Core, args: string[]): Promise<Outcome> =>
  applyConfig(core, await readForCall(args));

async function apply(core: Core, merged: Table, names: string[]): Promise<void> {
  for (const name of SETTINGS.keys()) {
    const [running, key] = placeOf(core.config, name);
    const value = placeOf(merged, name)[0][key];
    if (!isDeepStrictEqual(running[key], value)) running[key] = value;
  }
  for (const onReload of core.hooks.all('onReload')) await onReload();
  for (const onReloaded of core.hooks.all('onReloaded')) await onReloaded();
  log(`The configuration is reloaded: ${names.join(', ')}.`, 'info');
}
