import type { ProxyConfig } from 'electron';
import { readPath } from '../../../common/paths.ts';
import { decodeText } from '../../base/decode.ts';
import { converted, text, type Kind } from '../../base/setting.ts';
import { StartError } from '../../base/start-error.ts';
import { readSmallFile } from './secret-files.ts';

const SERVER = /^((?:https?|socks5):\/\/(?:[\w.-]+|\[[\da-f:.]+\])(?::\d+)?)\/?$/i;

const MAX_PAC_KIB = 1024;

const isUrl = (typed: string): boolean => /^(?!file:)\w+:\/\//i.test(typed);

/** Chromium reads no script from a file, so a file's becomes a data: URL. */
export const pacUrl: Kind<string> = converted(
  {
    ...text(
      'an http or https URL without a password, a path, or empty',
      (typed) => !isUrl(typed) || (/^https?:\/\/[^/@]+(\/|$)/i.test(typed) && URL.canParse(typed)),
    ),
    read: (name, typed, options) =>
      typed === '' || isUrl(typed) ? typed : readPath(name, typed, options),
    isLocal: (typed) => typed !== '' && !isUrl(typed),
  },
  (typed) => {
    if (typed === '' || isUrl(typed)) return typed;
    const bytes = readSmallFile(typed, MAX_PAC_KIB);
    const script = decodeText(bytes);
    if (!script.includes('FindProxyForURL')) throw new Error(`${typed} has no FindProxyForURL.`);
    return `data:application/x-ns-proxy-autoconfig;charset=utf-8;base64,${Buffer.from(script).toString('base64')}`;
  },
);

interface Settings {
  network: { proxy: unknown; proxy_pac?: string; proxy_bypass: string[] };
}

/**
 * Undefined leaves the proxy to the environment. No error here repeats the value, which may hold a
 * password.
 */
export function readProxy({ network }: Settings): ProxyConfig | undefined {
  const { proxy, proxy_pac: pacScript, proxy_bypass: bypass } = network;
  if (pacScript) {
    if (proxy === '' && bypass.length === 0) return { mode: 'pac_script', pacScript };
    throw new StartError(
      'network.proxy_pac decides alone: leave out network.proxy and network.proxy_bypass.',
    );
  }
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
        'empty, with no user name, password or path. A login goes in network.logins, and a PAC ' +
        'URL in network.proxy_pac.',
    );
  }
  return { mode: 'fixed_servers', proxyRules: server, proxyBypassRules: bypass.join() };
}
