import type { AuthInfo, Event, WebContents } from 'electron';
import { withoutCredentials } from '../../../common/text.ts';
import { loginIn, webOriginOf } from '../../base/url.ts';

/** Electron 33 has `firstAuthAttempt`, but does not document it. */
export interface LoginRequest {
  url: string;
  firstAuthAttempt?: boolean;
}

type Challenge = [Event, LoginRequest, AuthInfo, (user?: string, password?: string) => void];

/**
 * The login in the last URL that a page was given, or else in its home's. Chromium would keep it in
 * the document's URL, where it breaks each relative `fetch`. So the page loads without it, and it is
 * given when the server asks.
 */
export class UrlLogin {
  private givenUrl = '';
  private answeredUrl?: string;
  private isRefused = false;

  constructor(contents: WebContents, home: () => string) {
    // It comes before the operator's logins, which the app's event answers.
    contents.prependListener('login', (...[event, request, { isProxy }, answer]: Challenge) => {
      const own = [this.givenUrl, home()].filter(
        (url) => webOriginOf(url) === webOriginOf(request.url),
      );
      const login = own.map(loginIn).find(Boolean);
      if (isProxy || !login) return;
      event.preventDefault();
      this.isRefused ||= request.url === this.answeredUrl && !request.firstAuthAttempt;
      this.answeredUrl = request.url;
      if (this.isRefused) answer();
      else answer(...login);
    });
  }

  /** Returns the URL to load. */
  takeFrom(url: string): string {
    this.givenUrl = url;
    this.allowAnotherTry();
    return loginIn(url) ? withoutCredentials(url) : url;
  }

  allowAnotherTry(): void {
    this.answeredUrl = undefined;
    this.isRefused = false;
  }

  /** A viewer may have typed that URL. */
  forget(): void {
    this.givenUrl = '';
  }
}
