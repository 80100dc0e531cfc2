import type { CallSpec, FieldSpec } from '../../../common/call-spec.ts';
import { toWireNames } from '../../../common/wire-names.ts';
import { givenIn, toJson, type Arguments, type Value } from './arguments.ts';
import { findMistyped } from './unfit.ts';

const quoted = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

function wordOf(value: Value | Arguments): string {
  if (Array.isArray(value)) return value.map(wordOf).join();
  if (typeof value !== 'object') return String(value);
  return givenIn(toWireNames(value) as Arguments)
    .map(([name, field]) => `${name}=${wordOf(field)}`)
    .join();
}

function wordsOf(field: FieldSpec, value: Value | undefined): string[] {
  if (value === undefined || (Array.isArray(value) && value.length === 0)) return [];
  if (field.fields) return (value as Arguments[]).map(wordOf);
  const word = wordOf(value);
  const isNamed = field.optional || word.startsWith('-');
  return [isNamed ? `--${field.wireName.replaceAll('_', '-')}=${word}` : word];
}

export function asMullionctl(spec: CallSpec, request: Arguments): string {
  const { name, parameters } = spec;
  const mistyped = findMistyped(spec, request);
  if (mistyped) return `# Mullion refuses this ${mistyped}, and mullionctl has no way to send it.`;
  const words = parameters.flatMap((field) => wordsOf(field, request[field.name]));
  if (name === 'screenshot') words.push('screenshot.png');
  if (name === 'thumbnail') words.unshift('thumbnail.jpg');
  return ['mullionctl', name, ...words].map(quoted).join(' ');
}

/** The token is left to a variable, so that the line can be passed on. */
export function asCurl({ name }: CallSpec, request: Arguments, api: string): string {
  const words = ['-d', toJson(toWireNames(request) as object), `${api}/${name}`];
  if (name === 'screenshot') words.unshift('-H', 'Accept: image/png', '-o', 'screenshot.png');
  return `curl -H "Authorization: Bearer $TOKEN" ${words.map(quoted).join(' ')}`;
}
