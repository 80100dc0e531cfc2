import { parseSocketAddress } from '../../base/addresses.ts';
import { checkPort, warn, type Check } from '../../base/checks.ts';
import type { Config } from './settings.ts';

/** The doctor itself looks for the sink, the link and the radio. */
export async function check({ miracast }: Config): Promise<Check[]> {
  const address = miracast.lan && parseSocketAddress(miracast.lan_bind);
  return address ? [await checkPort('miracast.lan_bind', address, warn)] : [];
}
