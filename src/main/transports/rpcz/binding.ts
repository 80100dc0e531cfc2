import { once } from 'node:events';
import { lstatSync } from 'node:fs';
import { connect } from 'node:net';
import type { KeyPair } from '../../../common/curve-keys.ts';
import { LOOPBACK, matcherFor, parseEndpoint } from '../../base/addresses.ts';
import { StartError } from '../../base/start-error.ts';
import { ownKeys } from './keys.ts';
import type { Config } from './settings.ts';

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
export async function planBinding(rpc: Config['rpc']): Promise<Binding> {
  const { bind, allow } = rpc;
  const keys = ownKeys(rpc);
  const endpoint = parseEndpoint(bind);
  if (endpoint?.transport !== 'tcp') {
    // The file's permissions decide. An abstract socket has no file.
    const file = endpoint?.path.startsWith('@') ? undefined : endpoint?.path;
    if (file !== undefined) await checkPathIsFree(file);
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
