import type {
  OnBeforeRequestListenerDetails,
  OnHeadersReceivedListenerDetails,
  WebRequest,
  WebRequestFilter,
} from 'electron';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';

export const EVERY_URL = '<all_urls>';
/** The types of request whose response may become a document. */
export const DOCUMENT_TYPES: WebRequestFilter['types'] = ['mainFrame', 'subFrame', 'object'];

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
  /** With `types`, the rewriter gets only those. */
  types?: WebRequestFilter['types'];
  /** Returns undefined to leave the headers as they are, and `cancel` to fail the request. */
  rewrite: (response: OnHeadersReceivedListenerDetails) => ResponseHeaders | 'cancel' | undefined;
}

/** A filter for the types that any of them asks for, or for all. */
function filterOf(urls: string[], users: Pick<Guard, 'types'>[]): WebRequestFilter {
  const types = [...new Set(users.flatMap((one) => one.types ?? []))];
  return users.every((one) => one.types) ? { urls, types } : { urls };
}

/**
 * Lets several features share a session's webRequest, which keeps one listener for each event. A
 * request that no filter asks for costs nothing, but a listener may get what another has asked for.
 */
export class RequestFilters {
  private readonly guards = new Set<Guard>();
  private readonly rewriters = new Set<Rewriter>();

  constructor(private readonly webRequest: WebRequest) {}

  /** Returns the function that removes the guard. */
  addGuard(guard: Guard): () => void {
    this.guards.add(guard);
    this.listenForRequests();
    return () => {
      this.guards.delete(guard);
      this.listenForRequests();
    };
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

  private listenForRequests(): void {
    if (this.guards.size === 0) {
      this.webRequest.onBeforeRequest(null);
      return;
    }
    this.webRequest.onBeforeRequest(filterOf([EVERY_URL], [...this.guards]), (request, answer) => {
      void this.allows(request).then((isAllowed) => answer({ cancel: !isAllowed }));
    });
  }

  private listenForHeaders(): void {
    const urls = [...this.rewriters].map((rewriter) => rewriter.urls);
    if (urls.length === 0) {
      this.webRequest.onHeadersReceived(null);
      return;
    }
    this.webRequest.onHeadersReceived(filterOf(urls, [...this.rewriters]), (response, answer) => {
      let responseHeaders: ResponseHeaders | undefined;
      for (const { types, rewrite } of this.rewriters) {
        if (types && !types.some((type) => type === response.resourceType)) continue;
        const current = responseHeaders ? { ...response, responseHeaders } : response;
        const rewritten = rewrite(current);
        if (rewritten === 'cancel') {
          answer({ cancel: true });
          return;
        }
        responseHeaders = rewritten ?? responseHeaders;
      }
      answer(responseHeaders ? { responseHeaders } : {});
    });
  }
}
