// A reply is a stranger's JSON.
import type { CallSpec } from '../../common/call-spec.ts';
import { decodeMessage, encodeMessage } from '../../common/calls.ts';
import { Code } from '../../common/codes.ts';
import type { Reply } from '../../generated/api.ts';
import { isObject } from './read-status.ts';

const MAX_MESSAGE_LENGTH = 1000;

/** The outputs have the proto's names, and are not checked. */
export type BoxReply = Reply & Partial<Record<string, unknown>>;

export const UNREADABLE = { code: Code.ERR_SYSTEM_ERROR, message: 'Its reply cannot be read.' };

export function readReply(payload: Buffer): BoxReply {
  try {
    const given: unknown = JSON.parse(payload.toString());
    if (!isObject(given) || !Number.isInteger(given.code)) return UNREADABLE;
    // JSON.parse takes a depth that nothing else can walk.
    JSON.stringify(given);
    const message = typeof given.message === 'string' ? given.message : '';
    return { ...given, code: given.code as number, message: message.slice(0, MAX_MESSAGE_LENGTH) };
  } catch {
    return UNREADABLE;
  }
}

function toOwnNames(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toOwnNames);
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [
      name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase()),
      toOwnNames(field),
    ]),
  );
}

/** Goes through protobuf, so that each output has its type. It throws if one cannot. */
export const toTypedReply = ({ replyType }: CallSpec, reply: BoxReply): Reply =>
  decodeMessage(replyType, encodeMessage(replyType, toOwnNames(reply) as object), {
    defaults: true,
  }) as unknown as Reply;
