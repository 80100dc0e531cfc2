import { hashOf } from '../../../../common/config-texts.ts';
import type { SourceStatus } from '../../../../common/fleet.ts';
import { withoutCredentials } from '../../../../common/text.ts';
import type { Config } from '../../../core/settings.ts';
import { placeOf } from '../reload.ts';
import { SETTINGS } from '../schema.ts';
import { SECRETS } from '../syntax-errors.ts';
import { isTable } from '../values.ts';
import type { Refusals } from './checker.ts';
import { isBoxOnly } from './local.ts';
import { failureOf, hashIn, wantedIn, withWanted, type State } from './state.ts';

function toComparable(_key: string, value: unknown): unknown {
  if (typeof value === 'string') return withoutCredentials(value);
  if (!isTable(value)) return value;
  const keys = Object.keys(value).filter((key) => !/^password(_file)?$/.test(key));
  return Object.fromEntries(keys.sort().map((key) => [key, value[key]]));
}

/** It leaves out secrets, and what only the box can set, which holds its identity. */
export function hashOfSettings(config: Config): string {
  const values = [...SETTINGS]
    .filter(([name, setting]) => !isBoxOnly(name, setting) && !SECRETS.test(name))
    .map(([name]) => {
      const [holder, key] = placeOf(config, name);
      return [name, holder[key]];
    });
  return hashOf(JSON.stringify(values, toComparable));
}

function outcomeOf(
  state: State,
  source: string,
  refusals: Refusals,
): Pick<SourceStatus, 'state' | 'reason'> {
  const { kept, proved, trying, starting } = state;
  const isIn = (texts = kept): boolean => hashIn(texts, source) === hashIn(wantedIn(state), source);
  if (isIn(kept)) return { state: starting && isIn(starting) && !isIn(proved) ? 'trying' : 'kept' };
  if (isIn(trying)) return { state: 'trying' };
  const failure = failureOf(state, withWanted(state, [source]));
  if (failure) return { state: 'reverted', reason: failure.reason };
  const refusal = refusals.get(source);
  if (refusal?.hash !== hashIn(wantedIn(state), source)) return { state: 'waiting' };
  return { state: 'refused', reason: refusal.reason };
}

/** A source that has no text, and needs none, is left out. */
export function describeSources(state: State, refusals: Refusals): Record<string, SourceStatus> {
  const entries = state.sources.flatMap((source): [string, SourceStatus][] => {
    const [text, good] = [hashIn(wantedIn(state), source), hashIn(state.kept, source)];
    if (text === '' && good === '') return [];
    const status: SourceStatus = { text, ...outcomeOf(state, source, refusals) };
    if (good !== '' && good !== text) status.good = good;
    if (state.staged[source]) status.staged = true;
    return [[source, status]];
  });
  return Object.fromEntries(entries);
}
