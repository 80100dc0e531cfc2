import type { CallSpec, FieldSpec } from '../../src/common/call-spec.ts';
import { declareDetails, SCALARS } from './event-details.ts';
import { readApiDefinition, type MessageSpec } from './proto.ts';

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
  const { descriptor, messages, calls, events, details } = readApiDefinition();
  const detailTypes = [...details].map(([name, fields]) => `${name}: ${declareDetails(fields)};\n`);
  return [
    ...messages.map(declareMessage),
    `export interface Calls {\n${calls.map(declareCall).join('')}}\n`,
    `export interface EventDetails {\n${detailTypes.join('')}}\n`,
    `export const calls = ${JSON.stringify(calls)};\n`,
    `export const events = ${JSON.stringify(events)} as const;\n`,
    `export const descriptor: object = ${JSON.stringify(descriptor)};\n`,
  ].join('\n');
}
