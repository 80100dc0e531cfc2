import { readSecretFile, type KeyPair } from '../../common/curve-keys.ts';
import { messageOf } from '../../common/text.ts';
import type { Config } from '../config/schema.ts';
import { StartError } from '../config/start-error.ts';

/** Read once, so that calls and events have the same key whatever becomes of the file. */
const known = new WeakMap<Config['rpc'], KeyPair>();

function readKeys({ secret_key_file: file, client_keys: clients }: Config['rpc']): KeyPair {
  if (file === '') {
    throw new StartError(
      "rpc.client_keys needs rpc.secret_key_file, Mullion's own key. mullionctl keygen makes one.",
    );
  }
  if (clients.length === 0) {
    throw new StartError(
      'rpc.secret_key_file needs rpc.client_keys, the public keys of those who may call.',
    );
  }
  try {
    return readSecretFile('rpc.secret_key_file', file);
  } catch (error) {
    throw new StartError(messageOf(error));
  }
}

/** Mullion's own key pair, if keys are on. */
export function ownKeys(rpc: Config['rpc']): KeyPair | undefined {
  if (rpc.secret_key_file === '' && rpc.client_keys.length === 0) return;
  if (!known.has(rpc)) known.set(rpc, readKeys(rpc));
  return known.get(rpc);
}
