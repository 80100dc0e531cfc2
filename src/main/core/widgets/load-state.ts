// The state of a load, why it has failed, and whether a retry may help.

export interface Failure {
  is: 'failed';
  cause: string;
  /**
   * Absent where the widget still shows what it should: the last page, or the server's error page.
   */
  kind?: 'unreachable' | 'refused' | 'crashed' | 'unloaded';
  /** The status of an HTTP error. */
  status?: number;
}

export type LoadState = { is: 'loading' | 'loaded' } | Failure;

/** What a gateway says while the server behind it is down. */
const GATEWAY_STATUSES = [502, 503, 504];
const LASTING = /BLOCKED|UNSAFE|INVALID_URL|URL_SCHEME|AUTH|TOO_MANY_RETRIES|CACHE_MISS/;

export function failureOfStatus(status: number, text: string): Failure | undefined {
  if (status < 400) return;
  const kind = GATEWAY_STATUSES.includes(status) ? 'unreachable' : undefined;
  return { is: 'failed', cause: `HTTP ${status} ${text}`.trim(), kind, status };
}

/** Takes Chromium's name for the error. */
export function failureOfNetwork(name: string): Failure {
  const today = new Date().toISOString().slice(0, 'yyyy-mm-dd'.length);
  const cause =
    name === 'ERR_CERT_DATE_INVALID'
      ? `${name}: the certificate is not valid on ${today}, the date of the box's clock`
      : name;
  const isLasting = LASTING.test(name) && !name.startsWith('ERR_CERT_');
  return { is: 'failed', cause, kind: isLasting ? 'refused' : 'unreachable' };
}
