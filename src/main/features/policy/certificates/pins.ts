// Electron's verifier is told a host and no port, and Chromium keeps its answers. So the verifier
// accepts a pinned certificate on all of its host. Where that host's ports may differ, a handshake
// of our own finds out before each request what its port shows.
import type { Request, Session } from 'electron';
import { log } from '../../../base/log.ts';
import { webOriginOf } from '../../../base/url.ts';
import { fingerprintOf } from './x509.ts';

const ACCEPT = 0;
const AS_CHROMIUM_FINDS = -3;
const ERR_CERT_AUTHORITY_INVALID = -202;
const HANDSHAKE_MS = 10_000;

const hostOf = (origin: string): string => new URL(origin).hostname.replace(/^\[|\]$/g, '');

/** The SHA-256 of the certificate there. Undefined if it is out of reach, or behind a proxy. */
async function shakeHands(session: Session, origin: string): Promise<string | undefined> {
  if ((await session.resolveProxy(origin)) !== 'DIRECT') return;
  const [{ connect }, { isIP }] = await Promise.all([import('node:tls'), import('node:net')]);
  const name = hostOf(origin);
  const port = Number(new URL(origin).port || 443);
  for (const { address: host } of (await session.resolveHost(name)).endpoints) {
    const servername = isIP(name) ? undefined : name;
    const socket = connect({ host, port, servername, rejectUnauthorized: false });
    const shown = await new Promise<string | undefined>((resolve) => {
      // A server that wants a client certificate fails the handshake, but has shown its own.
      const end = (): void => resolve(socket.getPeerX509Certificate()?.fingerprint256);
      socket.setTimeout(HANDSHAKE_MS, end).on('secureConnect', end).on('error', end);
    });
    socket.destroy();
    if (shown) return shown;
  }
}

/** One session's pinned certificates. */
export class Pins {
  /** The certificates that the verifier has accepted on the strength of an authority, by host. */
  private readonly signed = new Map<string, Set<string>>();
  private readonly handshakes = new Map<string, Promise<string | undefined>>();
  private readonly logged = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly byOrigin: Readonly<Record<string, string>>,
  ) {
    session.setCertificateVerifyProc((request, answer) => void this.verify(request).then(answer));
  }

  /** Whether the URL's port shows a certificate that the verifier would wrongly let pass. */
  async blocks(url: string): Promise<boolean> {
    const origin = webOriginOf(url);
    if (!origin.startsWith('https:')) return false;
    const [host, own] = [hostOf(origin), this.byOrigin[origin]];
    const wrong = new Set(this.pinsOn(host).map(([, pin]) => pin));
    if (own !== undefined) {
      for (const other of this.signed.get(host) ?? []) wrong.add(other);
      wrong.delete(own);
    }
    if (wrong.size === 0 || !wrong.has((await this.shownAt(origin)) ?? '')) return false;
    if (!this.logged.has(origin))
      log(`${origin} is refused: its certificate is not pinned for that port.`);
    this.logged.add(origin);
    return true;
  }

  private pinsOn(host: string): [origin: string, fingerprint: string][] {
    return Object.entries(this.byOrigin).filter(([origin]) => hostOf(origin) === host);
  }

  private async verify({ hostname, certificate, errorCode }: Request): Promise<number> {
    const pins = this.pinsOn(hostname);
    if (pins.length === 0) return AS_CHROMIUM_FINDS;
    const shown = fingerprintOf(certificate);
    if (pins.some(([, pin]) => pin === shown)) return ACCEPT;
    if (errorCode !== 0) return AS_CHROMIUM_FINDS;
    const atPinned = await Promise.all(pins.map(([origin]) => this.shownAt(origin)));
    if (atPinned.includes(shown)) return ERR_CERT_AUTHORITY_INVALID;
    this.signed.set(hostname, (this.signed.get(hostname) ?? new Set<string>()).add(shown));
    return AS_CHROMIUM_FINDS;
  }

  /** Requests that come together share a handshake. */
  private shownAt(origin: string): Promise<string | undefined> {
    const shown =
      this.handshakes.get(origin) ??
      shakeHands(this.session, origin)
        .catch(() => undefined)
        .finally(() => this.handshakes.delete(origin));
    this.handshakes.set(origin, shown);
    return shown;
  }
}
