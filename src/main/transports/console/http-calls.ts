// POST /api/CALL.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { CallSpec } from '../../../common/call-spec.ts';
import { callSpecs, type ReplyOf } from '../../../common/calls.ts';
import { Code } from '../../../common/codes.ts';
import { closeName } from '../../../common/suggestions.ts';
import { messageOf, quote } from '../../../common/text.ts';
import type { Caller, Dispatch } from '../../core/api/handlers.ts';
import { parseJsonRequest, toJsonReply } from '../../core/api/json.ts';
import { answer, answerJson, Refusal } from '../../../common/http/answers.ts';

/** Any other failure is the caller's fault, and gets 400. */
const STATUSES = new Map<number, number>([
  [Code.ERR_SYSTEM_ERROR, 500],
  [Code.ERR_COULD_NOT_DELETE_USERDATA, 500],
  [Code.ERR_LOW_ON_MEMORY, 503],
]);

export function findCall(name: string): CallSpec {
  const spec = callSpecs.get(name);
  if (spec) return spec;
  const meant = closeName(name, callSpecs.keys());
  const advice = meant === undefined ? 'GET /api lists them.' : `Did you mean ${meant}?`;
  throw new Refusal(404, `There is no call ${quote(name)}. ${advice}`);
}

async function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const checkLength = (bytes: number): void => {
    if (!(bytes > maxBytes)) return;
    const message = `The body is longer than ${maxBytes} bytes, the limit that limits.message_bytes sets.`;
    throw new Refusal(413, message, {}, Code.ERR_VALUE_OUTOFRANGE);
  };
  checkLength(Number(request.headers['content-length']));
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    checkLength((bytes += (chunk as Buffer).length));
    chunks.push(chunk as Buffer);
  }
  return Buffer.concat(chunks);
}

function parseBody(spec: CallSpec, body: Buffer): Record<string, unknown> {
  try {
    return parseJsonRequest(spec, body);
  } catch (error) {
    throw new Refusal(400, messageOf(error), {}, Code.ERR_VALUE_OUTOFRANGE);
  }
}

/** Each request is a client of its own. */
function callerOf({ socket }: IncomingMessage, response: ServerResponse): Caller {
  const answered = new Promise<boolean>((resolve) => {
    response.on('finish', resolve.bind(null, true)).on('close', resolve.bind(null, false));
  });
  const isConnected = (): Promise<boolean> => Promise.resolve(!socket.destroyed);
  return { peer: { id: randomUUID(), isConnected }, release: () => undefined, answered };
}

export function createCallRoute(dispatch: Dispatch, maxBytes: number) {
  return async (spec: CallSpec, http: IncomingMessage, response: ServerResponse): Promise<void> => {
    const caller = callerOf(http, response);
    const request = parseBody(spec, await readBody(http, maxBytes));
    const reply: Partial<ReplyOf<'screenshot'>> = await dispatch({ spec, request }, caller);
    const { code = Code.SUCCESS, png } = reply;
    if (png && http.headers.accept?.includes('image/png')) answer(response, 200, 'image/png', png);
    else
      answerJson(response, code < 0 ? (STATUSES.get(code) ?? 400) : 200, toJsonReply(spec, reply));
  };
}
