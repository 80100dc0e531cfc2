// Some of a worker's requests reach no webRequest listener: any for a file, and a shared or a
// service worker's WebSockets. What cannot be checked is forbidden by a Content-Security-Policy.
import type { OnHeadersReceivedListenerDetails } from 'electron';
import {
  DOCUMENT_TYPES,
  EVERY_URL,
  type RequestFilters,
} from '../../platform/sessions/request-filters.ts';
import type { Config } from './settings.ts';

const NO_WORKERS = "worker-src 'none'";
const NO_SOCKETS = 'connect-src http: https: data: blob:';

export const filledLists = ({ urls }: Config): string[] =>
  Object.entries(urls).flatMap(([key, list]) => (list.length > 0 ? `urls.${key}` : []));

export const hasLists = (config: Config): boolean => filledLists(config).length > 0;

/** A response that no page has asked for, and that is a script, is taken for a service worker's. */
function isServiceWorkerScript(response: OnHeadersReceivedListenerDetails): boolean {
  return (
    !response.webContents &&
    Object.entries(response.responseHeaders ?? {}).some(
      ([name, values]) => /^content-type$/i.test(name) && /script/i.test(values.join()),
    )
  );
}

/** Undefined for a response that needs no policy. */
function withWorkerPolicy(
  response: OnHeadersReceivedListenerDetails,
  config: Config,
): Record<string, string[]> | undefined {
  const policy = response.url.startsWith('file:')
    ? !config.files.workers && NO_WORKERS
    : hasLists(config) && isServiceWorkerScript(response) && NO_SOCKETS;
  if (!policy) return;
  const headers = response.responseHeaders ?? {};
  const name =
    Object.keys(headers).find((one) => /^content-security-policy$/i.test(one)) ??
    'Content-Security-Policy';
  return { ...headers, [name]: [...(headers[name] ?? []), policy] };
}

export function confineWorkers(requests: RequestFilters, config: Config): () => void {
  return requests.addRewriter({
    ...(hasLists(config) ? { urls: EVERY_URL } : { urls: 'file:///*', types: DOCUMENT_TYPES }),
    rewrite: (response) => withWorkerPolicy(response, config),
  });
}
