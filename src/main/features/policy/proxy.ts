import type { ProxyConfig } from 'electron';
import { StartError } from '../../base/start-error.ts';
import type { Config } from './settings.ts';

const SERVER = /^((?:https?|socks5):\/\/(?:[\w.-]+|\[[\da-f:.]+\])(?::\d+)?)\/?$/i;

/**
 * Undefined leaves the proxy to the environment. No error here repeats the value, which may hold a
 * password.
 */
export function readProxy({ network }: Pick<Config, 'network'>): ProxyConfig | undefined {
  const { proxy, proxy_bypass: bypass } = network;
  if (proxy === 'direct') return { mode: 'direct' };
  if (proxy === '') {
    if (bypass.length === 0) return;
    throw new StartError(
      "network.proxy_bypass needs network.proxy; the environment's has no_proxy.",
    );
  }
  const server = typeof proxy === 'string' ? SERVER.exec(proxy)?.[1] : undefined;
  if (server === undefined || !URL.canParse(server)) {
    throw new StartError(
      'network.proxy must be http://HOST:PORT, https://HOST:PORT, socks5://HOST:PORT, "direct" or ' +
        'empty, with no user name, password or path.',
    );
  }
  return { mode: 'fixed_servers', proxyRules: server, proxyBypassRules: bypass.join() };
}
