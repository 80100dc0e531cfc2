import { rootCertificates } from 'node:tls';
import { URL_SOURCE } from '../../../common/config-texts.ts';
import { messageOf } from '../../../common/text.ts';
import { backOff } from '../../../common/waiting.ts';
import { log, withoutSecrets } from '../../base/log.ts';
import { readAuthorities } from '../../base/pem.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { download, TIMEOUT_MS } from './download.ts';
import type { Config } from './settings.ts';

/** A box is often up before its network, so a poll that has failed is repeated sooner. */
const FIRST_RETRY_MS = 5000;

/** Boxes that have started together drift apart. */
export const pollDelay = (pollMs: number, failures: number, random = Math.random()): number =>
  (failures === 0 ? pollMs : backOff(FIRST_RETRY_MS, pollMs, failures - 1)) * (0.75 + random / 2);

const authoritiesOf = ({ config }: Config): string | undefined =>
  readAuthorities('config.authorities_file', config.authorities_file);

export function verify(config: Config): void {
  if (config.config.url !== '') authoritiesOf(config);
}

export function start({ hooks }: Pick<Core, 'hooks'>, config: Config): Running {
  const { url, poll_ms: pollMs } = config.config;
  const authorities = authoritiesOf(config);
  const ca = authorities === undefined ? undefined : [authorities, ...rootCertificates];
  let etag: string | undefined;
  let fault: string | undefined;
  let failures = 0;
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;

  async function poll(): Promise<void> {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    try {
      const found = await download(url, { etag, ca, signal });
      [etag, fault, failures] = [found.etag, undefined, 0];
      hooks.all('layers')[0]?.offer([{ source: URL_SOURCE, text: found.text }]);
    } catch (error) {
      // Node's error for a host with several addresses has no message.
      const given = messageOf(error) || String((error as NodeJS.ErrnoException).code);
      const cause = signal.aborted ? `it has not come in ${TIMEOUT_MS} ms` : withoutSecrets(given);
      if (cause !== fault) log(`config.url cannot be read, and is tried again: ${cause}.`);
      [fault, failures] = [cause, failures + 1];
    }
    if (!isClosed) timer = setTimeout(() => void poll(), pollDelay(pollMs, failures));
  }

  return {
    status: () => ({ fault }),
    open: () => void poll(),
    close() {
      isClosed = true;
      clearTimeout(timer);
    },
  };
}
