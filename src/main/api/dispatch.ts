import type { CallName } from '../../common/calls.ts';
import { Code, MullionError } from '../../common/codes.ts';
import { messageOf } from '../../common/text.ts';
import type { Config } from '../config/schema.ts';
import { log } from '../log.ts';
import type { Call, Caller, Dispatch } from '../rpc/server.ts';
import type { Handlers } from './handler.ts';

type AnyHandler = (request: object, caller: Caller) => unknown;

function byteLength(value: unknown): number {
  if (Array.isArray(value)) return value.reduce((sum: number, item) => sum + byteLength(item), 0);
  return typeof value === 'string' || value instanceof Uint8Array ? Buffer.byteLength(value) : 0;
}

/** The checks that all calls share. */
function checkArguments({ spec, request }: Call, limits: Config['limits']): void {
  for (const { name, wireName, optional } of spec.parameters) {
    const value = request[name];
    if (value === undefined && !optional) {
      throw new MullionError(
        Code.ERR_NULL_POINTER,
        `${wireName} is missing; ${spec.name} needs it.`,
      );
    }
    // A URL has a limit and a code of its own.
    if (name !== 'url' && byteLength(value) > limits.text_bytes) {
      throw new MullionError(
        Code.ERR_VALUE_OUTOFRANGE,
        `${wireName} is longer than ${limits.text_bytes} bytes, the limit that limits.text_bytes sets.`,
      );
    }
  }
}

/** Turns whatever a handler gives or throws into a reply. */
export function createDispatch(handlers: Handlers, limits: Config['limits']): Dispatch {
  return async (call, caller) => {
    try {
      checkArguments(call, limits);
      const handler = handlers[call.spec.name as CallName] as AnyHandler;
      return { code: Code.SUCCESS, ...((await handler(call.request, caller)) as object) };
    } catch (error) {
      if (error instanceof MullionError) return { code: error.code, message: error.message };
      const message = `${call.spec.name} failed: ${messageOf(error)}.`;
      log(message, 'error');
      return { code: Code.ERR_SYSTEM_ERROR, message };
    }
  };
}
