import {
  isKey,
  PUBLIC_KEY_FORM,
  readKeyPath,
  readSecretFile,
  type KeyPair,
} from '../common/curve-keys.ts';

export interface ClientKeys extends KeyPair {
  serverKey: string;
}

/** Undefined if neither is given. Throws a RangeError unless both are, and are good. */
export function loadKeys(serverKey = '', secretKeyFile = ''): ClientKeys | undefined {
  if (serverKey === '' && secretKeyFile === '') return;
  if (serverKey === '') {
    throw new RangeError("RPCZ_SECRET_KEY_FILE needs RPCZ_SERVER_KEY, Mullion's public key.");
  }
  if (secretKeyFile === '') {
    throw new RangeError("RPCZ_SERVER_KEY needs RPCZ_SECRET_KEY_FILE, this client's own key.");
  }
  // Not quoted, since it may be a secret in the wrong place.
  if (!isKey(serverKey)) throw new RangeError(`RPCZ_SERVER_KEY must be ${PUBLIC_KEY_FORM}.`);
  const name = 'RPCZ_SECRET_KEY_FILE';
  return { serverKey, ...readSecretFile(name, readKeyPath(name, secretKeyFile)) };
}
