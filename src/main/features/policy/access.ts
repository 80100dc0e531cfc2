import type { ProxyConfig, Session } from 'electron';
import { webOriginOf } from '../../base/url.ts';
import type { Core } from '../../core/core.ts';
import type { RequestFilters } from '../../platform/sessions/request-filters.ts';
import { chooseClientCertificates } from './certificates/client-certificates.ts';
import { recheckCertificateDates } from './certificates/dates.ts';
import { fingerprintsByOrigin } from './certificates/identities.ts';
import { Introductions } from './certificates/introductions.ts';
import { Pins } from './certificates/pins.ts';
import { Logins } from './logins/logins.ts';
import { failUnansweredSockets } from './logins/sockets.ts';
import type { Config } from './settings.ts';

/** Gets pages in unattended: logins, client certificates and pinned certificates. */
export class Access {
  readonly logins: Logins;
  private readonly sessions = new Map<Session, RequestFilters>();
  private readonly pins = new Map<Session, Pins>();
  private readonly introductions = new Map<Session, Introductions>();

  constructor(
    private readonly core: Core,
    private readonly config: Config,
    proxy: ProxyConfig | undefined,
  ) {
    this.logins = new Logins(config, this.sessions);
    chooseClientCertificates(fingerprintsByOrigin(config.network.client_certificates));
    recheckCertificateDates(core.sessions, proxy, this.logins);
  }

  addSession(session: Session, requests: RequestFilters): void {
    const { pinned_certificates: pins, client_certificates: identities } = this.config.network;
    this.sessions.set(session, requests);
    if (Object.keys(pins).length > 0) this.pins.set(session, new Pins(session, pins));
    if (identities.length > 0)
      this.introductions.set(session, new Introductions(session, requests, this.logins));
    failUnansweredSockets(requests);
  }

  /** Add it after the other guards: it may reach the server. Returns the function that removes it. */
  guard(session: Session, requests: RequestFilters): (() => void) | undefined {
    const hasCertificates = this.pins.has(session) || this.introductions.has(session);
    if (!hasCertificates && this.logins.areEmpty) return;
    return requests.addGuard({
      types: hasCertificates ? undefined : ['webSocket'],
      allows: async ({ url, resourceType, webContents }) => {
        const isSocket = resourceType === 'webSocket';
        if (webContents && !isSocket) return !(await this.pins.get(session)?.blocks(url));
        if (!(await this.prepare(session, url))) return false;
        if (isSocket) await this.logins.prepareSocket(session, url);
        return true;
      },
    });
  }

  /** For a request that is not a page's own. Resolves to false if it must not be made. */
  async prepare(session: Session, url: string): Promise<boolean> {
    if (await this.pins.get(session)?.blocks(url)) return false;
    return (await this.introductions.get(session)?.introduce(url)) ?? true;
  }

  /** A page that has failed for want of a login loads again. */
  async reload(): Promise<void> {
    const changed = await this.logins.reload();
    if (changed.length === 0) return;
    for (const { page } of this.core.widgets.all()) {
      if (page.state.is !== 'failed') continue;
      const { status, cause } = page.state;
      // Electron may give a refused tunnel only its number.
      const isProxys = status === 407 || /ERR_(TUNNEL|PROXY_AUTH)|error -111/.test(cause);
      if (isProxys || (status === 401 && changed.includes(webOriginOf(page.url)))) page.retry();
    }
  }
}
