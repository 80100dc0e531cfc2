import type { Session } from 'electron';
import {
  EVERY_URL,
  type RequestFilters,
  type ResponseHeaders,
} from '../../platform/sessions/request-filters.ts';

/** Chromium ends a request that has outlived its page after half of this. */
const LATE_ANSWER_MS = 60_000;

const withoutCookies = (headers: ResponseHeaders): ResponseHeaders =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !/^set-cookie$/i.test(name)));

/** Keeps the requests that are under way from setting cookies. Electron has no way to end them. */
export class LateCookies {
  private stop?: () => void;

  constructor(
    private readonly session: Session,
    private readonly requests: RequestFilters,
  ) {}

  /** Also refuses those that are sent for as long as `goesOn` says. */
  refuse(goesOn: () => boolean): void {
    const { webRequest } = this.session;
    this.stop?.();
    /** By request, whether it was sent before now. */
    const isEarlier = new Map<number, boolean>();
    webRequest.onSendHeaders(({ id }) => {
      // A redirected request is sent again under the same id.
      if (!isEarlier.has(id)) isEarlier.set(id, goesOn());
    });
    const remove = this.requests.addRewriter({
      urls: EVERY_URL,
      rewrite({ id, responseHeaders = {} }) {
        if (isEarlier.get(id) === false) return;
        isEarlier.set(id, true);
        return withoutCookies(responseHeaders);
      },
    });
    this.stop = () => {
      clearTimeout(timer);
      webRequest.onSendHeaders(null);
      remove();
    };
    const timer = setTimeout(this.stop, LATE_ANSWER_MS);
  }
}
