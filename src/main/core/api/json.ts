// The JSON form of calls and events, for any transport.
import type { CallSpec, FieldSpec } from '../../../common/call-spec.ts';
import { decodeMessage, encodeMessage } from '../../../common/calls.ts';
import { Code } from '../../../common/codes.ts';
import type { StreamedEvent } from '../../../common/console-messages.ts';
import { toWireRequest } from '../../../common/request.ts';
import { messageOf, quote } from '../../../common/text.ts';
import { toWireNames } from '../../../common/wire-names.ts';
import type { Reply } from '../../../generated/api.ts';
import type { PublishedEvent } from '../events/backlog.ts';

interface Shape {
  name: string;
  parameters: FieldSpec[];
}

function readValue(field: FieldSpec, value: unknown): unknown {
  if (field.fields) return readObject({ name: field.wireName, parameters: field.fields }, value);
  if (typeof value !== 'string') return value;
  // JSON has no infinity, so protobuf's JSON mapping spells it as a string.
  if (field.type === 'double' && value === 'Infinity') return Infinity;
  // Half of a surrogate pair could not have come over RPCZ.
  return Buffer.from(value).toString();
}

function readObject({ name, parameters }: Shape, given: unknown): Record<string, unknown> {
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw new TypeError(`${name} takes a JSON object.`);
  const request: Record<string, unknown> = {};
  for (const field of parameters) if (field.repeated) request[field.name] = [];
  for (const [key, value] of Object.entries(given) as [string, unknown][]) {
    const field = parameters.find((one) => key === one.wireName || key === one.name);
    if (!field) {
      const known = parameters.map(({ wireName }) => wireName).join(', ') || 'none';
      throw new TypeError(`${name} has no argument ${quote(key)}; it has ${known}.`);
    }
    if (value === null) continue;
    if (field.repeated && !Array.isArray(value)) throw new TypeError(`${key} must be an array.`);
    request[field.name] = field.repeated
      ? (value as unknown[]).map((item) => readValue(field, item))
      : readValue(field, value);
  }
  return request;
}

function parseJson(body: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body).trim() || '{}');
  } catch (error) {
    throw new TypeError(`The body is no JSON in UTF-8: ${messageOf(error)}.`, { cause: error });
  }
}

/** Accepts the proto's field names or TypeScript's, and returns what protobuf decoding would. */
export const parseJsonRequest = (spec: Shape, body: Uint8Array): Record<string, unknown> =>
  toWireRequest(spec, readObject(spec, parseJson(body))) as Record<string, unknown>;

/** Goes through protobuf, so that the reply has exactly the fields that an RPCZ client gets. */
export function toJsonReply({ replyType }: CallSpec, reply: Partial<Reply>): unknown {
  const code = reply.code ?? Code.SUCCESS;
  if (code < 0) return { code, message: reply.message };
  return toWireNames(decodeMessage(replyType, encodeMessage(replyType, reply), { defaults: true }));
}

export const toJsonEvent = ({ kind, data, details }: PublishedEvent): StreamedEvent => ({
  name: kind.name,
  category: kind.category,
  event_id: kind.eventId,
  data,
  details: JSON.parse(details),
});
