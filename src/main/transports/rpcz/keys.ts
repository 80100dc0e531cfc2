import { readSecretFile, type KeyPair } from '../../../common/curve-keys.ts';
import { messageOf } from '../../../common/text.ts';
import { readOnce } from '../../base/read-once.ts';
import { StartError } from '../../base/start-error.ts';
import type { Config } from './settings.ts';

/** The keys by file, so that calls and events use the same key even if the file changes. */
const known = new Map<string, KeyPair>();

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
    const keys =
      known.get(file) ?? readOnce('key', () => readSecretFile('rpc.secret_key_file', file));
    known.set(file, keys);
    return keys;
  } catch (error) {
    throw new StartError(messageOf(error));
  }
}

/** Mullion's own key pair, if keys are on. */
export function ownKeys(rpc: Config['rpc']): KeyPair | undefined {
  if (rpc.secret_key_file === '' && rpc.client_keys.length === 0) return;
  return readKeys(rpc);
}
