import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import { isIPv6, type AddressInfo } from 'node:net';
import { messageOf } from '../../../common/text.ts';
import { LOOPBACK, matcherFor, parseBindAddress } from '../../base/addresses.ts';
import { readPem } from '../../base/pem.ts';
import { StartError } from '../../base/start-error.ts';
import { SHORTEST_PUBLIC_TOKEN, type Config } from './settings.ts';

type Settings = Config['console'];

/** What a main process that is started again takes over, so that open console pages go on. */
export interface Address {
  port: number;
  /** Used unless console.token is set. */
  madeToken: string;
}

export interface Listening {
  address: Address;
  server: http.Server;
  token: string;
  /** The URL has the token only if that was generated. */
  url: string;
}

const MAX_CONNECTIONS = 256;
const HEADERS_MS = 10_000;
const OPTIONS: http.ServerOptions = {
  headersTimeout: HEADERS_MS,
  requestTimeout: 60_000,
  connectionsCheckingInterval: HEADERS_MS,
  noDelay: true,
};

export function checkExposure({ bind, certificate_file, allow_unencrypted }: Settings): void {
  if (matcherFor(LOOPBACK)(parseBindAddress(bind)?.address ?? '')) return;
  if (certificate_file === '' && !allow_unencrypted) {
    throw new StartError(
      `A console on ${bind} would send its token over the network in clear. Set ` +
        'console.certificate_file and console.key_file, or else console.allow_unencrypted.',
    );
  }
}

export function checkTokens(settings: Settings): void {
  const { bind, token, read_token } = settings;
  if (read_token !== '' && read_token === token) {
    throw new StartError(
      'console.read_token must differ from console.token, or it would open every call.',
    );
  }
  if (matcherFor(LOOPBACK)(parseBindAddress(bind)?.address ?? '')) return;
  for (const key of ['token', 'read_token'] as const) {
    if (settings[key] === '' || settings[key].length >= SHORTEST_PUBLIC_TOKEN) continue;
    throw new StartError(
      `console.${key} must have at least ${SHORTEST_PUBLIC_TOKEN} characters for a console on ${bind}.`,
    );
  }
}

export function createServer(settings: Settings): http.Server {
  if (settings.certificate_file === '' && settings.key_file === '')
    return http.createServer(OPTIONS);
  if (settings.certificate_file === '' || settings.key_file === '')
    throw new StartError('console.certificate_file and console.key_file need each other.');
  const cert = readPem('console.certificate_file', settings.certificate_file);
  const key = readPem('console.key_file', settings.key_file);
  try {
    if (cert.length === 0 || key.length === 0) throw new Error('a file is empty');
    return https.createServer({ ...OPTIONS, cert, key, handshakeTimeout: HEADERS_MS });
  } catch (error) {
    throw new StartError(
      `console.certificate_file and console.key_file are no PEM certificate and its key: ${messageOf(error)}`,
      { cause: error },
    );
  }
}

export async function listen(settings: Settings, last?: Address): Promise<Listening> {
  const { address = '', port: wanted = 0 } = parseBindAddress(settings.bind) ?? {};
  checkExposure(settings);
  checkTokens(settings);
  const madeToken = last?.madeToken ?? randomBytes(24).toString('base64url');

  const server = createServer(settings);
  server.maxConnections = MAX_CONNECTIONS;
  try {
    await once(server.listen(wanted || (last?.port ?? 0), address), 'listening');
  } catch (error) {
    throw new StartError(
      `The console cannot listen on ${settings.bind} (${messageOf(error)}). Change console.bind.`,
      { cause: error },
    );
  }
  const { port } = server.address() as AddressInfo;

  const scheme = server instanceof https.Server ? 'https' : 'http';
  const host = isIPv6(address) ? `[${address}]` : address;
  const url = `${scheme}://${host}:${port}/${settings.token ? '' : `?token=${madeToken}`}`;
  return { server, address: { port, madeToken }, token: settings.token || madeToken, url };
}
