// Explains an unknown key, and suggests the key that was meant.
import { bareName, closeName } from '../../../common/suggestions.ts';
import { quote } from '../../../common/text.ts';
import type { Section } from '../../base/setting.ts';
import { SCHEMA, SETTINGS } from './schema.ts';

/** Any section could have these keys, so a match in another section is no useful suggestion. */
const COMMON_KEYS = ['enabled', 'format', 'level', 'name', 'port', 'timeoutms'];

const keyOf = (name: string): string => name.slice(name.indexOf('.') + 1);
const namesIn = (section: string): string[] =>
  [...SETTINGS.keys()].filter((name) => name.startsWith(`${section}.`));

/** A key that is misspelt, or that lacks a word such as its unit. */
function findAmong(key: string, keys: string[]): string[] {
  const close = closeName(key, keys);
  if (close !== undefined) return [close];
  const words = `_${key.toLowerCase().replace(/_(s|ms|sec|seconds|[kmg]b|bytes)$/, '')}_`;
  return keys.filter((known) => `_${known}_`.includes(words));
}

/** In a section of tables, any name is right. */
const findInSection = (key: string, section: string): string[] =>
  (SETTINGS.has(section) ? [key] : findAmong(key, namesIn(section).map(keyOf))).map(
    (found) => `${section}.${found}`,
  );

/** A right key is often put in the wrong section, or in none. */
function findElsewhere(key: string): string[] {
  return [...SETTINGS.keys()].filter((name) => bareName(keyOf(name)) === bareName(key));
}

export const explainUnknownSection = (section: string): string =>
  `unknown section ${quote(section)}. There are: ${Object.keys(SCHEMA).join(', ')}.`;

export function explainUnknownTableKey(table: string, key: string, section: Section): string {
  const keys = Object.keys(section);
  const own = findAmong(key, keys);
  // The header of the key's own section may be missing.
  const meant = own.length > 0 || COMMON_KEYS.includes(bareName(key)) ? own : findElsewhere(key);
  const advice =
    meant.length > 0 ? `Did you mean ${meant.join(' or ')}?` : `It may have: ${keys.join(', ')}.`;
  return `unknown key ${quote(key)} in ${table}. ${advice}`;
}

export function explainUnknownKey(name: string): string {
  if (name.endsWith('.profile'))
    return 'profile is in no section. In a file, put it before the first.';
  const [, table = '', inner] = /^(\w+\.\w+)\.(.+)/.exec(name) ?? [];
  if (SETTINGS.get(table)?.expects.startsWith('a table'))
    return `${table} is one value. Write ${table}={${quote(inner ?? '')}=…}, with all of its keys.`;
  const [key, hasSection] = [keyOf(name), name.includes('.')];
  const section = closeName(name.split('.', 1).join(), Object.keys(SCHEMA));
  let meant = hasSection ? [] : [closeName(name.replace('_', '.'), SETTINGS.keys()) ?? []].flat();
  if (hasSection && section !== undefined) meant = findInSection(key, section);
  // The header may lack its first part, as [news] for [apps.news].
  if (hasSection && section === undefined)
    meant = [...SETTINGS].flatMap(([known, { tables }]) =>
      tables?.name && !known.includes('.') && Object.hasOwn(tables.keys, key)
        ? `${known}.${name}`
        : [],
    );
  if (meant.length === 0 && !(hasSection && COMMON_KEYS.includes(bareName(key))))
    meant = findElsewhere(key);

  let advice = `The sections are: ${Object.keys(SCHEMA).join(', ')}.`;
  if (section !== undefined)
    advice = `[${section}] has: ${namesIn(section).map(keyOf).join(', ')}.`;
  if (meant.length > 0) advice = `Did you mean ${meant.join(' or ')}?`;
  return `unknown key ${quote(name)}. ${advice}`;
}
