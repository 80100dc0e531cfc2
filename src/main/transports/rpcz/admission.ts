import { ZapStatus } from '../../../common/curve-keys.ts';
import { log } from '../../base/log.ts';
import type { Binding } from './binding.ts';
import type { Authorize } from './zap-handler.ts';

const QUIET_MS = 10_000;

/** Decides who may call. Where there are both keys and addresses, both must hold. */
export function authorizeCallers(binding: Binding, clientKeys: readonly string[]): Authorize {
  let quietUntil = 0;
  // A refused peer that keeps trying must not fill the log.
  const logRefusal = (address: string, why: string): void => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + QUIET_MS;
    log(`Refused a connection from ${address}, ${why}.`);
  };

  return ({ address, publicKey }) => {
    if (binding.keys && !clientKeys.includes(publicKey)) {
      logRefusal(address, `whose key ${publicKey} is not in rpc.client_keys`);
      return ZapStatus.REFUSED;
    }
    if (binding.admits(address)) return ZapStatus.ADMITTED;
    logRefusal(address, 'which is not in rpc.allow');
    return binding.keys ? ZapStatus.RIGHT_KEY_WRONG_ADDRESS : ZapStatus.REFUSED;
  };
}
