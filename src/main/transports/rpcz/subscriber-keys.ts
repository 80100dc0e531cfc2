import type { Context } from 'zeromq';
import { ZapStatus } from '../../../common/curve-keys.ts';
import { closedAtExit } from './at-exit.ts';
import { ZapHandler, type Authorize } from './zap-handler.ts';

const opened = new WeakMap<Context, Promise<void>>();

const authorize: Authorize = ({ domain, publicKey }) =>
  publicKey === domain ? ZapStatus.ADMITTED : ZapStatus.REFUSED;

function openZapHandler(context: Context): Promise<void> {
  const zapHandler = new ZapHandler(context, authorize);
  closedAtExit.add(zapHandler);
  return zapHandler.open();
}

/**
 * From then on, a CURVE server in this context admits only the key that is its ZAP domain. Without
 * a ZAP handler libzmq admits any key, so the handler stays until the process ends.
 */
export function guardSubscribers(context: Context): Promise<void> {
  const opening = opened.get(context) ?? openZapHandler(context);
  opened.set(context, opening);
  return opening;
}
