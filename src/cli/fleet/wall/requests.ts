// Reads and checks what the page posts.
import type { IncomingMessage } from 'node:http';
import { Code } from '../../../common/codes.ts';
import { FLEET_NAME } from '../../../common/fleet.ts';
import { Refusal } from '../../../common/http/answers.ts';
import {
  ACTION_CALLS,
  MAX_ARGUMENT_LENGTH,
  MAX_IN_VIEW,
  type ActionName,
  type ActionRequest,
  type View,
} from '../../../common/wall-messages.ts';
import { isObject } from '../read-status.ts';

const MAX_SELECTED = 100_000;
/** That many of the longest ids fit. */
const MAX_BODY_BYTES = 8 * 2 ** 20;

const wrong = (message: string, status = 400): Refusal =>
  new Refusal(status, message, {}, Code.ERR_VALUE_OUTOFRANGE);

async function readObject(request: IncomingMessage): Promise<Partial<Record<string, unknown>>> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if ((bytes += (chunk as Buffer).length) > MAX_BODY_BYTES)
      throw wrong(`The body is longer than ${MAX_BODY_BYTES} bytes.`, 413);
    chunks.push(chunk as Buffer);
  }
  try {
    const body: unknown = JSON.parse(Buffer.concat(chunks).toString());
    if (isObject(body)) return body;
  } catch {
    // It is refused below.
  }
  throw wrong('The body is no JSON object.');
}

const isId = (id: unknown): id is string => typeof id === 'string' && FLEET_NAME.test(id);

function checkIds(ids: unknown, limit: number): string[] {
  if (Array.isArray(ids) && ids.length <= limit && ids.every(isId)) return ids;
  throw wrong(`ids must be up to ${limit} ids of boxes.`);
}

export async function readView(request: IncomingMessage): Promise<View> {
  const { viewer, ids, opened } = await readObject(request);
  if (typeof viewer !== 'string') throw wrong('viewer must be the text that the feed gave.');
  return { viewer, ids: checkIds(ids, MAX_IN_VIEW), opened: isId(opened) ? opened : undefined };
}

export async function readAction(request: IncomingMessage): Promise<ActionRequest> {
  const { action, ids, argument = '' } = await readObject(request);
  if (typeof action !== 'string' || !Object.hasOwn(ACTION_CALLS, action))
    throw wrong(`action must be one of ${Object.keys(ACTION_CALLS).join(', ')}.`);
  if (typeof argument !== 'string' || argument.length > MAX_ARGUMENT_LENGTH)
    throw wrong(`The URL or the name must be a text of up to ${MAX_ARGUMENT_LENGTH} characters.`);
  return { action: action as ActionName, ids: checkIds(ids, MAX_SELECTED), argument };
}
