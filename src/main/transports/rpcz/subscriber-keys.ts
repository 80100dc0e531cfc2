import type { Context } from 'zeromq';
import { ZapStatus } from '../../../common/curve-keys.ts';
import { closedAtExit } from './at-exit.ts';
import { Gate, type Judge } from './zap-handler.ts';

const opened = new WeakMap<Context, Promise<void>>();

const judge: Judge = ({ domain, publicKey }) =>
  publicKey === domain ? ZapStatus.ADMITTED : ZapStatus.REFUSED;

function openGate(context: Context): Promise<void> {
  const gate = new Gate(context, judge);
  closedAtExit.add(gate);
  return gate.open();
}

/**
 * From then on, a CURVE server in this context admits only the key that is its ZAP domain. Without
 * a gate libzmq admits any key, so this one stays until the process ends.
 */
export function guardSubscribers(context: Context): Promise<void> {
  const opening = opened.get(context) ?? openGate(context);
  opened.set(context, opening);
  return opening;
}
