import { callSpecs, type CallName, type ReplyOf, type RequestOf } from '../../../common/calls.ts';
import { Code, MullionError } from '../../../common/codes.ts';
import type { Caller, Dispatch } from './handlers.ts';

/** Rejects with a MullionError if the call fails. */
export type MakeCall = <Name extends CallName>(
  name: Name,
  request: RequestOf<Name>,
) => Promise<ReplyOf<Name>>;

/** Typed calls, for a transport that turns another protocol into them. */
export function callsFor(dispatch: Dispatch, id: string): MakeCall {
  const caller: Caller = {
    peer: { id, isConnected: () => Promise.resolve(true) },
    release: () => undefined,
    answered: Promise.resolve(true),
  };
  return async (name, request) => {
    const spec = callSpecs.get(name);
    if (!spec) throw new MullionError(Code.ERR_SYSTEM_ERROR, `There is no call ${name}.`);
    const reply = await dispatch({ spec, request: { ...request } }, caller);
    const { code = Code.SUCCESS, message = '' } = reply;
    if (code < 0) throw new MullionError(code, message);
    return reply as ReplyOf<typeof name>;
  };
}
