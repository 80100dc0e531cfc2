// Some of a worker's requests reach no webRequest listener: any for a file, and a shared or a service
// worker's WebSockets. What cannot be judged is taken away.
import { app, type OnHeadersReceivedListenerDetails } from 'electron';
import type { Config } from '../config/schema.ts';

const NO_WORKERS = "worker-src 'none'";
const NO_SOCKETS = 'connect-src http: https: data: blob:';

const hasLists = ({ urls }: Config): boolean => urls.allow.length + urls.deny.length > 0;

/** Must run before Electron is ready. One from a blob: has no response to put a policy on. */
export function removeSharedWorkers(config: Config): void {
  if (!hasLists(config)) return;
  const others = app.commandLine.getSwitchValue('disable-blink-features');
  app.commandLine.appendSwitch('disable-blink-features', `${others},SharedWorker`);
}

/** Of what no page has asked for, only a script heeds a policy as a service worker's. */
function isServiceWorkerScript(response: OnHeadersReceivedListenerDetails): boolean {
  return (
    !response.webContents &&
    Object.entries(response.responseHeaders ?? {}).some(
      ([name, values]) => /^content-type$/i.test(name) && /script/i.test(values.join()),
    )
  );
}

/** The responses that `withWorkerPolicy` has to see. */
export const urlsWithWorkers = (config: Config): string[] => [
  hasLists(config) ? '<all_urls>' : 'file:///*',
];

/** Undefined for a response that needs none. */
export function withWorkerPolicy(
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
