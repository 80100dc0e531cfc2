// All that is done with a response's headers, since Electron keeps only one listener.
import type { OnHeadersReceivedListenerDetails, Session } from 'electron';
import type { Config } from '../config/schema.ts';
import { urlsWithWorkers, withWorkerPolicy } from './workers.ts';

/** Chromium ends a request that has outlived its page after half of this. */
const LATE_ANSWER_MS = 60_000;

type Headers = Record<string, string[]>;

const withoutCookies = (headers: Headers): Headers =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !/^set-cookie$/i.test(name)));

export class Responses {
  /** For a while after an erase: by request, whether it was sent before that. */
  private isEarlier?: Map<number, boolean>;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly session: Session,
    private readonly config: Config,
  ) {
    this.listenNarrowly();
  }

  /** Requests that are under way set no cookies. Electron has no way to end them. */
  refuseLateCookies(): void {
    const { webRequest } = this.session;
    const isEarlier = (this.isEarlier = new Map<number, boolean>());
    webRequest.onSendHeaders(({ id }) => {
      // A redirect is sent under the id that it had.
      if (!isEarlier.has(id)) isEarlier.set(id, false);
    });
    this.listen(['<all_urls>']);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.isEarlier = undefined;
      webRequest.onSendHeaders(null);
      this.listenNarrowly();
    }, LATE_ANSWER_MS);
  }

  private listenNarrowly(): void {
    this.listen(urlsWithWorkers(this.config));
  }

  private listen(urls: string[]): void {
    this.session.webRequest.onHeadersReceived({ urls }, (response, answer) => {
      const responseHeaders = this.rewrite(response);
      answer(responseHeaders ? { responseHeaders } : {});
    });
  }

  /** Undefined leaves them as they are. */
  private rewrite(response: OnHeadersReceivedListenerDetails): Headers | undefined {
    const confined = withWorkerPolicy(response, this.config);
    if (!this.isEarlier || this.isEarlier.get(response.id) === false) return confined;
    this.isEarlier.set(response.id, true);
    return withoutCookies(confined ?? response.responseHeaders ?? {});
  }
}
