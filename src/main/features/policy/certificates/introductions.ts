// Only a page's own request can ask which client certificate to show. A WebSocket or the relay fails
// instead, and a service worker's request ends Electron 33's main process. They all use a choice that
// the session has kept, so an empty page first makes it, also where it is to show none.
import { WebContentsView, type Session } from 'electron';
import { endsWithin } from '../../../../common/waiting.ts';
import { webOriginOf } from '../../../base/url.ts';
import {
  EVERY_URL,
  markAsChecked,
  type RequestFilters,
} from '../../../platform/sessions/request-filters.ts';
import type { Logins } from '../logins/logins.ts';

const VISIT_MS = 20_000;
const MAX_ORIGINS = 1000;
const TLS_ERROR = /SSL|CLIENT_AUTH/;
const OPTIONS = "{ method: 'HEAD', mode: 'no-cors', credentials: 'include', cache: 'no-store' }";

export class Introductions {
  private readonly byOrigin = new Map<string, Promise<boolean>>();

  constructor(
    private readonly session: Session,
    private readonly requests: RequestFilters,
    private readonly logins: Logins,
  ) {
    // Chromium drops a choice that the server has refused.
    session.webRequest.onErrorOccurred(({ url, error }) => {
      if (TLS_ERROR.test(error)) this.byOrigin.delete(webOriginOf(url));
    });
  }

  /** Resolves to false if the server asks for a certificate, and does not accept the choice. */
  introduce(url: string): Promise<boolean> {
    const origin = webOriginOf(url);
    if (!origin.startsWith('https:')) return Promise.resolve(true);
    if (this.byOrigin.size > MAX_ORIGINS) this.byOrigin.clear();
    const outcome = this.byOrigin.get(origin) ?? this.meet(origin);
    this.byOrigin.set(origin, outcome);
    return outcome;
  }

  /** A page costs a process, so it is made only for a server that asks. */
  private async meet(origin: string): Promise<boolean> {
    const error = await this.logins.knock(this.session, `${origin}/`);
    const asks = TLS_ERROR.test(error);
    const isKnown = asks ? await this.visit(origin) : !error.includes('net::');
    if (!isKnown) this.byOrigin.delete(origin);
    return isKnown || !asks;
  }

  private async visit(origin: string): Promise<boolean> {
    const webPreferences = { session: this.session, sandbox: true };
    // The view is kept to the end, since its page would be collected with it.
    const view = new WebContentsView({ webPreferences });
    const { webContents: contents } = view;
    let hasAnswered = false;
    const stopWatching = this.requests.addRewriter({
      urls: EVERY_URL,
      rewrite({ webContentsId, statusCode }) {
        if (webContentsId !== contents.id || statusCode === 407) return;
        hasAnswered = true;
        return 'cancel';
      },
    });
    const script = `fetch(${JSON.stringify(markAsChecked(`${origin}/`))}, ${OPTIONS}).catch(() => 0)`;
    await endsWithin(
      contents
        .loadURL('about:blank')
        .then(() => contents.executeJavaScriptInIsolatedWorld(1, [{ code: script }])),
      VISIT_MS,
    );
    stopWatching();
    view.webContents.close();
    return hasAnswered;
  }
}
