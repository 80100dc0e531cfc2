import { BlockList, isIP, isIPv4 } from 'node:net';

export const LOOPBACK = ['127.0.0.0/8', '::1'];

export type Endpoint =
  { transport: 'tcp'; host: string; port: number } | { transport: 'ipc'; path: string };

/** Port `*` is port 0. */
export function parseEndpoint(text: string): Endpoint | undefined {
  const path = /^ipc:\/\/([^\0]+)$/.exec(text)?.[1];
  if (path !== undefined) return { transport: 'ipc', path };
  const [, host, port] = /^tcp:\/\/(\*|[\w.-]+|\[[\da-f:.]+\]):(\*|\d{1,5})$/i.exec(text) ?? [];
  if (host === undefined || Number(port) > 65535) return;
  return { transport: 'tcp', host, port: port === '*' ? 0 : Number(port) };
}

export interface Network {
  address: string;
  prefix: number;
  family: 'ipv4' | 'ipv6';
}

/** An address, or a network in CIDR notation. */
export function parseNetwork(text: string): Network | undefined {
  const [, address = '', prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  // Node's test for IPv6 takes milliseconds to compile, which a start need not pay.
  const version = address === '::1' ? 6 : isIP(address);
  const bits = version === 4 ? 32 : 128;
  if (version === 0 || Number(prefix) > bits) return;
  return { address, prefix: Number(prefix ?? bits), family: version === 4 ? 'ipv4' : 'ipv6' };
}

/** Tells whether an address lies in one of the networks. */
export function matcherFor(networks: readonly string[]): (address: string) => boolean {
  const list = new BlockList();
  for (const network of networks.map(parseNetwork)) {
    if (network) list.addSubnet(network.address, network.prefix, network.family);
  }
  return (address) => list.check(address, isIPv4(address) ? 'ipv4' : 'ipv6');
}

/** An origin as Chromium writes it. A slash at its end is forgiven; a path or a wildcard is not. */
export function parseOrigin(text: string): string | undefined {
  if (/^file:\/{0,3}$/i.test(text)) return 'file://';
  const isOrigin = /^https?:\/\/[^/?#@*]+\/?$/i.test(text) && URL.canParse(text);
  return isOrigin ? new URL(text).origin : undefined;
}

/** An IP address and a port, such as 0.0.0.0:7250 or [::]:7250. */
export function parseSocketAddress(
  text: string,
  lowestPort = 1,
): { address: string; port: number } | undefined {
  const [, v4, v6, digits] = /^(?:([\d.]+)|\[([\da-f:.]+)\]):(\d{1,5})$/i.exec(text) ?? [];
  const [address, port] = [v4 ?? v6 ?? '', Number(digits)];
  return isIP(address) !== 0 && port >= lowestPort && port <= 65535 ? { address, port } : undefined;
}

/** Like `parseSocketAddress`, but also accepts `localhost`, and port 0 for a free port. */
export const parseBindAddress = (text: string): ReturnType<typeof parseSocketAddress> =>
  parseSocketAddress(text.replace(/^localhost:/, '127.0.0.1:'), 0);
