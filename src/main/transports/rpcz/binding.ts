import { once } from 'node:events';
import { lstatSync } from 'node:fs';
import { connect } from 'node:net';
import { ZapStatus, type KeyPair } from '../../../common/curve-keys.ts';
import { LOOPBACK, matcherFor, parseEndpoint } from '../../base/addresses.ts';
import { log } from '../../base/log.ts';
import { StartError } from '../../base/start-error.ts';
import { ownKeys } from './keys.ts';
import type { Config } from './settings.ts';
import type { Authorize } from './zap-handler.ts';

export interface Binding {
  /** The endpoint as libzmq takes it. */
  endpoint: string;
  admits: (address: string) => boolean;
  keys?: KeyPair;
  /** The socket file that binding makes. */
  file?: string;
}

async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** libzmq deletes whatever is at the path, be it a live socket or somebody's file. */
async function checkPathIsFree(path: string): Promise<void> {
  const found = lstatSync(path, { throwIfNoEntry: false });
  if (!found) return;
  if (!found.isSocket()) throw new StartError(`Cannot listen on ipc://${path}: it is no socket.`);
  if (await isListening(path)) {
    throw new StartError(`Cannot listen on ipc://${path}: another program does. Use --bind.`);
  }
}

/** Where to listen and whom to admit, or the reason not to listen at all. */
export function readBinding(rpc: Config['rpc']): Binding {
  const { bind, allow } = rpc;
  const keys = ownKeys(rpc);
  const endpoint = parseEndpoint(bind);
  if (endpoint?.transport !== 'tcp') {
    // The file's permissions decide. An abstract socket has no file.
    const file = endpoint?.path.startsWith('@') ? undefined : endpoint?.path;
    return { endpoint: bind, admits: () => true, keys, file };
  }

  const host = endpoint.host === 'localhost' ? '127.0.0.1' : endpoint.host;
  const isLoopback = matcherFor(LOOPBACK);
  if (!keys && allow.length === 0 && host !== 'lo' && !isLoopback(host.replace(/[[\]]/g, ''))) {
    throw new StartError(
      `Listening on ${bind} would give the whole network the box. Name who may call in rpc.allow, ` +
        'as in --set rpc.allow=127.0.0.1,192.168.1.0/24, or make keys with mullionctl keygen and ' +
        'set rpc.secret_key_file and rpc.client_keys.',
    );
  }
  const byDefault = keys ? () => true : isLoopback;
  return {
    endpoint: `tcp://${host}:${endpoint.port}`,
    admits: allow.length === 0 ? byDefault : matcherFor(allow),
    keys,
  };
}

export async function planBinding(rpc: Config['rpc']): Promise<Binding> {
  const binding = readBinding(rpc);
  if (binding.file !== undefined) await checkPathIsFree(binding.file);
  return binding;
}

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
