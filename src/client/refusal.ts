// Finds out why Mullion did not take a connection.
import { Stream } from 'zeromq';
import { ZapStatus } from '../common/curve-keys.ts';
import type { ClientKeys } from './keys.ts';

/** A ZMTP greeting up to its major version. A server answers that with the whole of its own. */
const GREETING_START = Buffer.from('ff00000000000000017f03', 'hex');
const MECHANISM = { start: 12, end: 32 };
const GREETING_TIMEOUT_MS = 1000;

/** libzmq does not tell the server's mechanism, and reports a mismatch only if it wins a race. */
async function askMechanism(endpoint: string): Promise<string | undefined> {
  const socket = new Stream({
    linger: 0,
    reconnectInterval: -1,
    ipv6: endpoint.includes('['),
    receiveTimeout: GREETING_TIMEOUT_MS,
  });
  socket.events.on('close', () => socket.close());
  try {
    socket.connect(endpoint);
    const [peer] = await socket.receive();
    await socket.send([peer, GREETING_START]);
    let greeting = Buffer.alloc(0);
    while (greeting.length < MECHANISM.end) {
      const [, bytes] = await socket.receive();
      if (bytes.length === 0) return;
      greeting = Buffer.concat([greeting, bytes]);
    }
    return greeting.toString('latin1', MECHANISM.start, MECHANISM.end).replace(/\0+$/, '');
  } catch {
    return undefined;
  } finally {
    socket.close();
  }
}

/** For a handshake that broke off. Undefined if keys are not the cause. */
export async function explainHangUp(
  endpoint: string,
  keys?: ClientKeys,
): Promise<string | undefined> {
  const mechanism = await askMechanism(endpoint);
  if (mechanism === 'CURVE') {
    return keys
      ? `RPCZ_SERVER_KEY is not the public key of Mullion at ${endpoint}.`
      : `Mullion at ${endpoint} needs keys: set RPCZ_SERVER_KEY and RPCZ_SECRET_KEY_FILE.`;
  }
  if (mechanism !== 'NULL' || !keys) return;
  return (
    `Mullion at ${endpoint} has no keys, and this client has: set rpc.secret_key_file there, ` +
    'or unset RPCZ_SERVER_KEY and RPCZ_SECRET_KEY_FILE.'
  );
}

/** For a refusal with this ZAP status. Undefined if keys are not the cause. */
export function explainStatus(
  endpoint: string,
  status: number,
  keys?: ClientKeys,
): string | undefined {
  if (!keys || status === ZapStatus.RIGHT_KEY_WRONG_ADDRESS) return;
  return `Mullion at ${endpoint} refuses this client: its key ${keys.publicKey} is not in rpc.client_keys.`;
}
