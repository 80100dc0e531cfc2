import type { CallName } from '../../../common/calls.ts';
import { Code, codeName, MullionError } from '../../../common/codes.ts';
import { messageOf } from '../../../common/text.ts';
import { isLogged, log } from '../../base/log.ts';
import type { Config } from '../settings.ts';
import type { Call, Caller, Dispatch, Handlers } from './handlers.ts';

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

/** Two features must not both handle a call. */
export function checkHandlers(all: readonly Partial<Handlers>[]): void {
  const names = all.flatMap((handlers) => Object.keys(handlers));
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice !== undefined) throw new Error(`Two features handle the call ${twice}.`);
}

function findHandler(all: readonly Partial<Handlers>[], name: CallName): AnyHandler {
  const handler = all.find((handlers) => name in handlers)?.[name];
  if (handler) return handler as AnyHandler;
  throw new MullionError(
    Code.ERR_SYSTEM_ERROR,
    `The feature that has ${name} is absent from this build of Mullion.`,
  );
}

/** Turns whatever a handler gives or throws into a reply. */
export function createDispatch(
  handlers: () => readonly Partial<Handlers>[],
  limits: Config['limits'],
  beforeReply: (name: string, code: number, seconds: number) => void,
): Dispatch {
  const run: Dispatch = async (call, caller) => {
    try {
      const handler = findHandler(handlers(), call.spec.name as CallName);
      checkArguments(call, limits);
      return { code: Code.SUCCESS, ...((await handler(call.request, caller)) as object) };
    } catch (error) {
      if (error instanceof MullionError) return { code: error.code, message: error.message };
      const message = `${call.spec.name} failed: ${messageOf(error)}.`;
      log(message, 'error');
      return { code: Code.ERR_SYSTEM_ERROR, message };
    }
  };
  return async (call, caller) => {
    const startedAt = performance.now();
    const reply = await run(call, caller);
    const [{ name }, { code = 0 }, tookMs] = [call.spec, reply, performance.now() - startedAt];
    beforeReply(name, code, tookMs / 1000);
    // A call's arguments are never logged: they hold typed text.
    if (isLogged('debug')) log(`${name}: ${codeName(code)} in ${tookMs.toFixed(1)} ms.`, 'debug');
    return reply;
  };
}
