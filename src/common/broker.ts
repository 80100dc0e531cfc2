// The way to an MQTT broker, for a box and for its operator.
import { BlockList, isIP } from 'node:net';
import type { IClientOptions } from 'mqtt';

export const BROKER_RULE =
  'an address such as mqtts://broker.example, mqtt://127.0.0.1:1883 or wss://broker.example/mqtt';

/** The certificates and the key are PEM text. What is empty is not used. */
export interface BrokerAccess {
  url: string;
  user?: string;
  password?: string;
  certificate?: string;
  key?: string;
  /** Trusted beside the public ones. */
  authorities?: string;
}

const PROTOCOLS = ['mqtt', 'mqtts', 'ws', 'wss'] as const;

export interface BrokerAddress {
  protocol: (typeof PROTOCOLS)[number];
  host: string;
  port?: number;
  path: string;
  user: string;
  password: string;
}

export function parseBroker(text: string): BrokerAddress | undefined {
  try {
    const url = new URL(text);
    const protocol = PROTOCOLS.find((one) => url.protocol === `${one}:`);
    const path = url.pathname + url.search;
    const takesPath = protocol?.startsWith('ws') === true;
    if (!protocol || url.hostname === '' || url.hash || (!takesPath && path.length > 1)) return;
    return {
      protocol,
      host: url.hostname.toLowerCase(),
      port: Number(url.port) || undefined,
      path,
      user: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
    };
  } catch {
    return undefined;
  }
}

export const usesTls = ({ protocol }: BrokerAddress): boolean =>
  protocol === 'mqtts' || protocol === 'wss';

const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1');

/** Whether the traffic would leave this machine in clear. */
export function isExposed(address: BrokerAddress): boolean {
  const host = withoutBrackets(address.host);
  if (usesTls(address) || host === 'localhost') return false;
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  return !isIP(host) || !loopback.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4');
}

/** For one MQTT 5 connection with no session, which does not connect again by itself. */
export function clientOptions(access: BrokerAccess): IClientOptions {
  const address = parseBroker(access.url);
  if (!address) throw new Error(`The broker must be ${BROKER_RULE}.`);
  const { protocol, host, port, path } = address;
  // Every start reads this file for the settings, and loading TLS takes milliseconds.
  const { rootCertificates } = process.getBuiltinModule('node:tls');
  const first = (...texts: (string | undefined)[]): string | undefined => texts.find(Boolean);
  return {
    protocol,
    // A WebSocket's host goes into a URL.
    ...(protocol.startsWith('ws') ? { hostname: host, path } : { host: withoutBrackets(host) }),
    port,
    username: first(access.user, address.user),
    password: first(access.password, address.password),
    cert: first(access.certificate),
    key: first(access.key),
    ca: access.authorities ? [access.authorities, ...rootCertificates] : undefined,
    protocolVersion: 5,
    clean: true,
    reconnectPeriod: 0,
    resubscribe: false,
    queueQoSZero: false,
    // The cache is 65,536 buffers, which take several megabytes.
    writeCache: false,
  };
}

const NOT_AUTHORIZED = [134, 135];

/** Why a connection could not be made, and what to do. `names` are the user's words for two settings. */
export function explainFailure(
  error: Error,
  names: { login: string; authorities: string },
): string {
  const { code = '' } = error as { code?: string | number };
  // Node's error for a host with several addresses has no message.
  const cause = (error.message || String(code)).replace(/[.:\s]+$/, '');
  if (typeof code === 'number')
    return NOT_AUTHORIZED.includes(code) ? `${cause}. Check ${names.login}` : cause;
  if (/SELF_SIGNED|UNABLE_TO/.test(code))
    return `${cause}. Give its authority's certificate with ${names.authorities}`;
  if (code.includes('ALTNAME')) return `${cause}. Use the name that its certificate has`;
  if (code.startsWith('CERT_')) return `${cause}. Check this machine's clock`;
  return /ECONNRESET|EPROTO|ERR_SSL/.test(code)
    ? `${cause}. Check that the scheme fits the port: mqtts:// has TLS, and mqtt:// has none`
    : cause;
}
