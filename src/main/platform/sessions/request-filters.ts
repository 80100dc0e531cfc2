import type {
  OnBeforeRequestListenerDetails,
  OnHeadersReceivedListenerDetails,
  WebRequest,
  WebRequestFilter,
} from 'electron';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';

export const EVERY_URL = '<all_urls>';

export type ResponseHeaders = Record<string, string[]>;

/** Unguessable, and never sent: a server does not get a URL's fragment. */
let checkedMark: string | undefined;

/**
 * For a request of the main process's that the `blocksRequest` hooks have passed. The guards leave
 * it alone, since Electron does not tell them which page it is for. The URL must have no fragment.
 */
export const markAsChecked = (url: string): string =>
  url + (checkedMark ??= `#${crypto.randomUUID()}`);

interface Guard {
  /** Without `types`, the guard gets every request. */
  types?: WebRequestFilter['types'];
  allows: (request: OnBeforeRequestListenerDetails) => boolean | Promise<boolean>;
}

interface Rewriter {
  urls: string;
  /** Returns undefined to leave the headers as they are. */
  rewrite: (response: OnHeadersReceivedListenerDetails) => ResponseHeaders | undefined;
}

/**
 * Lets several features share a session's webRequest, which keeps one listener for each event. A
 * request that no filter asks for costs nothing, but a listener may get what another has asked for.
 */
export class RequestFilters {
  private readonly guards: Guard[] = [];
  private readonly rewriters = new Set<Rewriter>();

  constructor(private readonly webRequest: WebRequest) {}

  addGuard(guard: Guard): void {
    const { guards } = this;
    guards.push(guard);
    const types = guards.every((one) => one.types) && guards.flatMap((one) => one.types ?? []);
    this.webRequest.onBeforeRequest(
      { urls: [EVERY_URL], ...(types && { types }) },
      (request, answer) => {
        void this.allows(request).then((isAllowed) => answer({ cancel: !isAllowed }));
      },
    );
  }

  /** Returns the function that removes the rewriter. */
  addRewriter(rewriter: Rewriter): () => void {
    this.rewriters.add(rewriter);
    this.listenForHeaders();
    return () => {
      this.rewriters.delete(rewriter);
      this.listenForHeaders();
    };
  }

  private async allows(request: OnBeforeRequestListenerDetails): Promise<boolean> {
    if (checkedMark && request.url.endsWith(checkedMark)) return true;
    try {
      for (const guard of this.guards) if (!(await guard.allows(request))) return false;
      return true;
    } catch (error) {
      log(`A request is refused, since checking it has failed: ${messageOf(error)}`, 'error');
      return false;
    }
  }

  private listenForHeaders(): void {
    const urls = [...this.rewriters].map((rewriter) => rewriter.urls);
    if (urls.length === 0) {
      this.webRequest.onHeadersReceived(null);
      return;
    }
    this.webRequest.onHeadersReceived({ urls }, (response, answer) => {
      let responseHeaders: ResponseHeaders | undefined;
      for (const { rewrite } of this.rewriters) {
        const current = responseHeaders ? { ...response, responseHeaders } : response;
        responseHeaders = rewrite(current) ?? responseHeaders;
      }
      answer(responseHeaders ? { responseHeaders } : {});
    });
  }
}
