// Chromium keeps its verdict on a certificate for half an hour, even if the clock is set meanwhile,
// and Electron cannot clear it. So a session that has no verdict yet is asked for one.
import { app, type Certificate, type ProxyConfig, type Session } from 'electron';
import type { Sessions } from '../../platform/sessions/sessions.ts';

const CHECK_MS = 10_000;
const REFUSE = -2;

/** When the last of its chain became valid, as `Date.now()` counts. */
function startOf(certificate: Certificate): number {
  // A root has none.
  const issuer = certificate.issuerCert as Certificate | undefined;
  return Math.max(certificate.validStart * 1000, issuer ? startOf(issuer) : 0);
}

/** A session that only shakes hands: it notes Chromium's verdict, and sends no request. */
class Checker {
  readonly madeAt = Date.now();

  private readonly session: Session;
  private readonly valid = new Set<string>();
  private readonly hasProxy: Promise<void> | undefined;

  constructor(sessions: Sessions, proxy: ProxyConfig | undefined) {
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
    await this.session
      .fetch(`https://${host}/`, { method: 'HEAD', signal: AbortSignal.timeout(CHECK_MS) })
      .catch(() => undefined);
    return this.valid.has(key);
  }
}

/** Lets a certificate that was refused as not valid yet pass, once Chromium finds no fault in it. */
export function recheckCertificateDates(sessions: Sessions, proxy: ProxyConfig | undefined): void {
  let checker: Checker | undefined;
  app.on('certificate-error', (event, _contents, url, error, certificate, answer) => {
    const [start, now] = [startOf(certificate), Date.now()];
    const isInDate = start <= now && now < certificate.validExpiry * 1000;
    if (!error.endsWith('ERR_CERT_DATE_INVALID') || !isInDate) return;
    event.preventDefault();
    // A session is never freed, so one serves for as long as its own verdicts can be right.
    if (!checker || checker.madeAt < start || checker.madeAt > now)
      checker = new Checker(sessions, proxy);
    checker.accepts(url, certificate).then(answer, () => {
      answer(false);
    });
  });
}
