import { attempt, ok, type Check } from '../../base/checks.ts';
import { readAccess } from './access.ts';
import { deriveId } from './machine-id.ts';
import type { Config } from './settings.ts';

export function verify({ fleet }: Config): void {
  if (fleet.broker !== '') readAccess(fleet, fleet.id);
}

/** It does not connect, since that would push a running Mullion off the broker. */
export async function check({ fleet }: Config): Promise<Check[]> {
  if (fleet.broker === '') return [];
  let { id } = fleet;
  const refusals = await attempt('fleet.id', () => (id ||= deriveId()));
  return refusals.length > 0 ? refusals : [ok('fleet.id', `the box's id in the fleet is ${id}`)];
}
