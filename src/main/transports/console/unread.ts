// Bounds what HTTP clients that do not read can make the main process hold.
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { encodeMessage } from '../../../common/calls.ts';
import { Code } from '../../../common/codes.ts';
import type { Dispatch } from '../../core/api/handlers.ts';
import { discardedReply, SMALL_REPLY_BYTES } from '../../core/api/reply-limit.ts';
import { Refusal } from '../../../common/http/answers.ts';

const MAX_PIPELINED = 100;

const pipelined = new WeakMap<Socket, number>();

/**
 * Resolves when the connection's earlier answers have left, so that it holds one at a time. Past
 * the limit it refuses, and Node stops reading from a connection whose refusals pile up.
 */
export async function untilTurn(
  { socket }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (response.socket) return;
  const count = (more: number): unknown =>
    pipelined.set(socket, (pipelined.get(socket) ?? 0) + more);
  if (pipelined.get(socket) === MAX_PIPELINED) {
    const message = `Only ${MAX_PIPELINED} requests may wait on one connection.`;
    throw new Refusal(503, message, {}, Code.ERR_LOW_ON_MEMORY);
  }
  count(1);
  await once(response, 'socket');
  count(-1);
}

/** Counts each large reply until it has left, and discards those past the limit. */
export function limitUnread(dispatch: Dispatch, maxBytes: number): Dispatch {
  let unreadBytes = 0;
  return async (call, caller) => {
    let isDiscarded = false;
    const answered = caller.answered.then((hasLeft) => hasLeft && !isDiscarded);
    const reply = await dispatch(call, { ...caller, answered });
    const bytes = encodeMessage(call.spec.replyType, reply).length;
    if (bytes <= SMALL_REPLY_BYTES) return reply;
    isDiscarded = bytes > maxBytes || unreadBytes >= maxBytes;
    if (isDiscarded) return discardedReply(bytes, maxBytes);
    unreadBytes += bytes;
    void caller.answered.then(() => (unreadBytes -= bytes));
    return reply;
  };
}
