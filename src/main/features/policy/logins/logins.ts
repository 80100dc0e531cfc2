import { isDeepStrictEqual } from 'node:util';
import { app, net, type AuthInfo, type ClientRequest, type Session } from 'electron';
import { endsWithin } from '../../../../common/waiting.ts';
import { webOriginOf, type Login } from '../../../base/url.ts';
import type { LoginRequest } from '../../../core/widgets/url-login.ts';
import {
  EVERY_URL,
  markAsChecked,
  type RequestFilters,
} from '../../../platform/sessions/request-filters.ts';
import { passwordOf } from '../secret-files.ts';
import type { Config } from '../settings.ts';
import { Account, TRIAL_MS, type Watch } from './account.ts';

type Answer = (user?: string, password?: string) => void;

const TIMED_OUT = new Error('net::ERR_TIMED_OUT');

/** As the server is asked for it. */
const plain = (url: string): string => url.replace(/^ws/, 'http').replace(/#.*/s, '');

/** Answers the challenges of sites and proxies with the operator's logins. */
export class Logins {
  private accounts = new Map<string, Account>();

  constructor(
    private readonly config: Config,
    private readonly sessions: ReadonlyMap<Session, RequestFilters>,
  ) {
    this.read();
    app.on('login', (event, _contents, request: LoginRequest, info, answer) => {
      const isRepeat = !request.firstAuthAttempt;
      if (!event.defaultPrevented && this.answer(request.url, info, isRepeat, answer))
        event.preventDefault();
    });
  }

  get areEmpty(): boolean {
    return this.accounts.size === 0;
  }

  /** Returns the origins whose logins are new or changed. */
  async reload(): Promise<string[]> {
    const previous = this.accounts;
    this.read();
    const gone = [...previous].filter(([origin, one]) => this.accounts.get(origin) !== one);
    // Electron cannot drop only one login from the cache.
    if (gone.some(([, { wasGiven }]) => wasGiven))
      await Promise.all([...this.sessions.keys()].map((session) => session.clearAuthCache()));
    return [...this.accounts].flatMap(([origin, one]) =>
      previous.get(origin) === one ? [] : origin,
    );
  }

  /** For a request of the main process's. `own` is a login that was in its URL. */
  logIn(request: ClientRequest, url: string, own?: Login): void {
    const challengers = new Set<boolean>();
    request.on('login', (info, answer) => {
      const isRepeat = challengers.has(info.isProxy);
      challengers.add(info.isProxy);
      if (own && !info.isProxy) answer(...(isRepeat ? [] : own));
      else if (!this.answer(url, info, isRepeat, answer)) answer();
    });
  }

  /** Has the session keep the logins that the WebSocket needs: see sockets.ts. */
  async prepareSocket(session: Session, url: string): Promise<void> {
    const proxies = (await session.resolveProxy(url)).match(/\S+:\d+/g) ?? [];
    const needed = [
      this.accounts.get(webOriginOf(url)),
      ...proxies.map((one) => this.ofProxy(one)),
    ];
    if (needed.some((account) => account && !account.isPaused))
      await this.knock(session, plain(url));
  }

  /** Asks for the URL's headers, with the logins that it takes. Resolves to the network's error, if any. */
  async knock(session: Session, url: string): Promise<string> {
    const request = net.request({
      url: markAsChecked(url),
      method: 'HEAD',
      session,
      credentials: 'include',
      cache: 'no-store',
      redirect: 'error',
    });
    this.logIn(request, url);
    const ended = new Promise((end) => request.on('response', end).on('error', end).end());
    const outcome = (await endsWithin(ended, TRIAL_MS)) ? await ended : TIMED_OUT;
    request.abort();
    return outcome instanceof Error ? outcome.message : '';
  }

  /** An account whose login is the same is kept. */
  private read(): void {
    const entries = Object.entries(this.config.network.logins).map(([origin, keys]) => {
      const login: Login = [keys.user, passwordOf(keys) ?? ''];
      const known = this.accounts.get(origin);
      const isSame = known && isDeepStrictEqual(known.login, login);
      return [origin, isSame ? known : new Account(origin, login)] as const;
    });
    this.accounts = new Map(entries);
  }

  /** Electron does not tell a proxy's scheme, but one port has only one. */
  private ofProxy(hostAndPort: string): Account | undefined {
    const [http, https] = ['http', 'https'].map((scheme) =>
      this.accounts.get(webOriginOf(`${scheme}://${hostAndPort}`)),
    );
    return http ?? https;
  }

  /** Returns false if there is no login for that challenge. */
  private answer(url: string, info: AuthInfo, isRepeat: boolean, answer: Answer): boolean {
    const host = info.host.replace(/^[\da-f]*:.*/i, '[$&]');
    const account = info.isProxy
      ? this.ofProxy(`${host}:${info.port}`)
      : this.accounts.get(webOriginOf(url));
    void account
      ?.answer(plain(url), isRepeat, this.watchPast(info.isProxy ? [407] : [401, 407]))
      .then((login) => answer(...(login ?? [])));
    return account !== undefined;
  }

  private watchPast(challenges: number[]): Watch {
    return (url, onAccepted) => {
      const ends = [...this.sessions.values()].map((requests) =>
        requests.addRewriter({
          urls: EVERY_URL,
          rewrite(response): undefined {
            if (plain(response.url) === url && !challenges.includes(response.statusCode))
              onAccepted();
          },
        }),
      );
      return () => ends.forEach((end) => end());
    };
  }
}
