// Checks one value of a setting, and says what to write if it is wrong.
import { parse } from 'smol-toml';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import type { Kind } from '../../base/setting.ts';
import { StartError } from '../../base/start-error.ts';
import { explainLookAlike, SECRETS } from './syntax-errors.ts';

/** Where a value comes from. */
export interface Source {
  /** The file or the flag. */
  name: string;
  /** Where a relative path starts. Without it, such a path stays relative. */
  folder?: string;
}

export type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

export function parseTomlValue(text: string): unknown {
  try {
    return parse(`value = ${text}`).value;
  } catch {
    return text;
  }
}

function readPaths(source: Source, name: string, { read }: Kind<unknown>, value: unknown): unknown {
  const readOne = (item: unknown, key?: string): unknown =>
    read && typeof item === 'string'
      ? read(`${source.name}: ${name}`, item, { folder: source.folder, warn: log }, key)
      : item;
  try {
    if (read && isTable(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, one]) => [key, readOne(one, key)]),
      );
    return Array.isArray(value) ? value.map((item) => readOne(item)) : readOne(value);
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
  const tidy = (item: unknown): unknown =>
    typeof item === 'string' ? item.trim().toLowerCase() : item;
  if (Array.isArray(value) && fits(value.map(tidy)))
    return ` Write ${JSON.stringify(value.map(tidy))}.`;
  const lookAlike = explainLookAlike(shown);
  if (lookAlike !== undefined) return ` It ${lookAlike}`;
  // What the log leaves of the URL may look right.
  return /(http|ws)s?:\/\/[^/?#"]*[/?#]/i.test(shown)
    ? ' It goes on after the host, which is not logged.'
    : '';
}

/** `index` is that of the wrong item, in a list or a table. */
function explain(name: string, kind: Kind<unknown>, value: unknown, index?: PropertyKey): string {
  let wrong = typeof value === 'number' ? String(value) : JSON.stringify(value);
  if (Array.isArray(value) && typeof index === 'number') wrong = JSON.stringify(value[index]);
  if (isTable(value) && typeof index === 'string')
    wrong = JSON.stringify({ [index]: value[index] });
  // The log cuts down only a URL that has its scheme, and no slash in its password.
  if (SECRETS.test(name) || /@|^(?!"https?:\/\/).*\?/i.test(wrong)) {
    const lookAlike = explainLookAlike(wrong);
    return `${name} must be ${kind.expects}.${lookAlike === undefined ? '' : ` It ${lookAlike}`}`;
  }
  const advice = adviceOn(value, (meant) => kind.type().safeParse(meant).success, wrong);
  return `${name} must be ${kind.expects}, not ${wrong}.${advice}`;
}

/** Runs a step of a setting's own, whose error knows neither the source nor the name. */
export function naming<Result>(source: Source, name: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw new StartError(`${source.name}: ${name}: ${messageOf(error)}`);
  }
}

export function checkValue(
  source: Source,
  name: string,
  kind: Kind<unknown>,
  given: unknown,
): unknown {
  if (JSON.stringify(given).includes('\ufffd'))
    throw new StartError(`${source.name}: ${name} has bytes that are not UTF-8. Save it as UTF-8.`);
  const value = readPaths(source, name, kind, given);
  const { error } = kind.type().safeParse(value);
  if (error)
    throw new StartError(`${source.name}: ${explain(name, kind, value, error.issues[0]?.path[0])}`);
  const { convert } = kind;
  return convert ? naming(source, name, () => convert(value as never)) : value;
}
