import { codeName } from '../../common/codes.ts';
import { isLogged, log } from '../log.ts';
import type { Dispatch } from '../rpc/server.ts';

/** Runs `beforeReply` for each call. A call's arguments are never logged: they hold typed text. */
export function observeCalls(dispatch: Dispatch, beforeReply: () => void): Dispatch {
  return async (call, caller) => {
    const startedAt = performance.now();
    const reply = await dispatch(call, caller);
    beforeReply();
    if (isLogged('debug')) {
      const took = (performance.now() - startedAt).toFixed(1);
      log(`${call.spec.name}: ${codeName(reply.code ?? 0)} in ${took} ms.`, 'debug');
    }
    return reply;
  };
}
