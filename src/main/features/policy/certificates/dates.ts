// Chromium caches the result of a certificate check for half an hour, even if the clock is set
// meanwhile, and Electron cannot clear that cache. So a new session is made to check again.
import { app, type Certificate, type ProxyConfig, type Session } from 'electron';
import type { Sessions } from '../../../platform/sessions/sessions.ts';
import type { Logins } from '../logins/logins.ts';

const REFUSE = -2;

/** When the last certificate of the chain became valid, as a `Date.now()` time. */
function startOf(certificate: Certificate): number {
  // A root certificate has no issuer.
  const issuer = certificate.issuerCert as Certificate | undefined;
  return Math.max(certificate.validStart * 1000, issuer ? startOf(issuer) : 0);
}

/** A session that only does TLS handshakes: it records Chromium's result, and sends no request. */
class Checker {
  readonly madeAt = Date.now();

  private readonly session: Session;
  private readonly valid = new Set<string>();
  private readonly hasProxy: Promise<void> | undefined;

  constructor(
    sessions: Sessions,
    proxy: ProxyConfig | undefined,
    private readonly logins: Logins,
  ) {
    this.session = sessions.createLocked(`certificates-${this.madeAt}`);
    this.hasProxy = proxy && this.session.setProxy(proxy);
    this.session.setCertificateVerifyProc(({ hostname, certificate, errorCode }, answer) => {
      if (errorCode === 0) this.valid.add(`${hostname} ${certificate.fingerprint}`);
      answer(REFUSE);
    });
  }

  async accepts(url: string, { fingerprint }: Certificate): Promise<boolean> {
    const { host, hostname } = new URL(url);
    const key = `${hostname.replace(/^\[|\]$/g, '')} ${fingerprint}`;
    if (this.valid.has(key)) return true;
    await this.hasProxy;
    await this.logins.knock(this.session, `https://${host}/`);
    return this.valid.has(key);
  }
}

/** Lets a certificate that was refused as not valid yet pass, once Chromium finds no fault in it. */
export function recheckCertificateDates(
  sessions: Sessions,
  proxy: ProxyConfig | undefined,
  logins: Logins,
): void {
  let checker: Checker | undefined;
  app.on('certificate-error', (event, _contents, url, error, certificate, answer) => {
    const [start, now] = [startOf(certificate), Date.now()];
    const isInDate = start <= now && now < certificate.validExpiry * 1000;
    if (!error.endsWith('ERR_CERT_DATE_INVALID') || !isInDate) return;
    event.preventDefault();
    // A session is never freed, so a checker is reused for as long as its cached results can be
    // right.
    if (!checker || checker.madeAt < start || checker.madeAt > now)
      checker = new Checker(sessions, proxy, logins);
    checker.accepts(url, certificate).then(answer, () => answer(false));
  });
}
