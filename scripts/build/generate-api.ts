import type { CallSpec, FieldSpec } from '../../src/common/call-spec.ts';
import { readApiDefinition, type MessageSpec } from './proto.ts';

const SCALARS: Record<string, string> = {
  int32: 'number',
  int64: 'number',
  double: 'number',
  bool: 'boolean',
  string: 'string',
  bytes: 'Uint8Array',
};

function declareField(field: FieldSpec): string {
  const type = (SCALARS[field.type] ?? field.type) + (field.repeated ? '[]' : '');
  const doc = field.doc ? `  /** ${field.doc} */\n` : '';
  return `${doc}  ${field.name}${field.optional ? '?' : ''}: ${type};\n`;
}

const declareMessage = ({ name, fields }: MessageSpec): string =>
  `export interface ${name} {\n${fields.map(declareField).join('')}}\n`;

const declareCall = ({ name, doc, requestType, replyType }: CallSpec): string =>
  `  /** ${doc} */\n  ${name}: { request: ${requestType}; reply: ${replyType} };\n`;

export function generateApi(): string {
  const { descriptor, messages, calls, events } = readApiDefinition();
  return [
    ...messages.map(declareMessage),
    `export interface Calls {\n${calls.map(declareCall).join('')}}\n`,
    `export const calls = ${JSON.stringify(calls)};\n`,
    `export const events = ${JSON.stringify(events)} as const;
`,
    `export const descriptor: object = ${JSON.stringify(descriptor)};\n`,
  ].join('\n');
}
