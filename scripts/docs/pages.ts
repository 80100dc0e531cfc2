import { readFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import type { CallSpec, FieldSpec } from '../../src/common/call-spec.ts';
import { ENGLISH } from '../../src/common/catalogues.ts';
import { formsOf } from '../../src/common/texts.ts';
import { allKeys } from '../../src/main/app/config/schema.ts';
import { KEYS_BY_BYTE, KEYS_BY_EVDEV_CODE } from '../../src/main/core/input/keys.ts';
import { readApiDefinition } from '../build/proto.ts';
import { describeValue } from './settings.ts';

const code = (text: string): string => `\`${text}\``;

function table(titles: string[], rows: string[][]): string {
  return [titles, titles.map(() => '-'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

/** Sets the proto's plain mentions of codes and settings as code. */
const marked = (prose: string): string =>
  prose.replace(/\b((?:ERR|INF)_[A-Z_]+|SUCCESS|[a-z]+\.[a-z_]+|\w+_\w+)\b|#\w+/g, code);

const markedOutsideCode = (prose: string): string =>
  prose.replace(/`[^`]*`|[^`]+/g, (part) => (part.startsWith('`') ? part : marked(part)));

const fieldRow = (role: string, { wireName, type, repeated, doc }: FieldSpec): string[] => [
  code(wireName),
  role,
  type + (repeated ? ', repeated' : ''),
  marked(doc),
];

function describeCall({ name, doc, parameters, outputs }: CallSpec): string {
  const rows = [
    ...parameters.map((field) => fieldRow(field.optional ? 'optional' : 'argument', field)),
    ...outputs.map((field) => fieldRow('output', field)),
  ];
  const fields = rows.length > 0 ? table(['Field', 'Role', 'Type', 'Meaning'], rows) : '';
  return `### ${name}\n\n${marked(doc)}\n\n${fields}`;
}

function describeCalls(): string {
  const { calls, messages } = readApiDefinition();
  const fields = calls.flatMap(({ parameters, outputs }) => [...parameters, ...outputs]);
  const types = new Set(fields.map(({ type }) => type));
  const parts = messages
    .filter(({ name }) => types.has(name))
    .map(({ name, fields }) => {
      const rows = fields.map(({ wireName, type, doc }) => [code(wireName), type, marked(doc)]);
      return `### ${name}\n\n${table(['Field', 'Type', 'Meaning'], rows)}`;
    });
  return [...calls.map(describeCall), '## Parts of requests and replies', ...parts].join('\n\n');
}

function describeKeys(): string {
  const keys = new Map(
    [...KEYS_BY_BYTE.values(), ...KEYS_BY_EVDEV_CODE.values()].map((key) => [key.key, key]),
  );
  const numbersOf = (name: string, from: typeof KEYS_BY_BYTE): number[] =>
    [...from].filter(([, { key }]) => key === name).map(([number]) => number);
  const hex = (byte: number): string => `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  const firstByte = (name: string): number => numbersOf(name, KEYS_BY_BYTE)[0] ?? 256;
  const rows = [...keys.values()]
    .filter(({ key }) => key.length > 1)
    .sort((a, b) => firstByte(a.key) - firstByte(b.key))
    .map(({ key, keyCode }) => [
      numbersOf(key, KEYS_BY_BYTE).map(hex).join(', '),
      code(key),
      String(keyCode),
      numbersOf(key, KEYS_BY_EVDEV_CODE).join(', '),
    ]);
  return table(['`sendKey`', '`key`', '`keyCode`', 'evdev codes'], rows);
}

function describeEvents(): string {
  const rows = readApiDefinition().events.map(({ name, category, eventId, doc }) => [
    code(name),
    String(category),
    String(eventId),
    doc === '' ? 'Reserved.' : markedOutsideCode(doc),
  ]);
  return table(['Event', 'Category', 'Id', 'When'], rows);
}

function describeSettings(): string {
  return allKeys()
    .map(([name, setting]) => `### ${name}\n\n${setting.doc}\n\n${describeValue(setting)}`)
    .join('\n\n');
}

function describeTexts(): string {
  const rows = Object.entries(ENGLISH.texts).map(([key, text]) => [code(key), ...formsOf(text)]);
  return table(['Name', 'In English'], rows);
}

const PAGES: Record<string, () => string> = {
  'docs/api-calls.md': describeCalls,
  'docs/events.md': describeEvents,
  'docs/input.md': describeKeys,
  'docs/configuration.md': describeSettings,
  'docs/texts.md': describeTexts,
};

/** Each page as it should be: its own text, with the part between the markers made anew. */
export async function generatedDocs(): Promise<[path: string, text: string][]> {
  return Promise.all(
    Object.entries(PAGES).map(async ([path, generate]) => {
      const text = (await readFile(path, 'utf8')).replace(
        /(?<=<!-- npm run docs writes from here -->).*(?=<!-- to here -->)/s,
        () => `\n\n${generate()}\n\n`,
      );
      return [path, await format(text, { ...(await resolveConfig(path)), filepath: path })];
    }),
  );
}
