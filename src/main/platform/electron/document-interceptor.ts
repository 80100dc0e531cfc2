import type { WebContents } from 'electron';
import type { DevTools } from './devtools.ts';

const DOCUMENTS = { patterns: [{ resourceType: 'Document', requestStage: 'Response' }] };

export interface Header {
  name: string;
  value: string;
}

/** A response that waits, as the DevTools protocol's `Fetch.requestPaused` gives it. */
export interface Paused {
  requestId: string;
  frameId: string;
  request: { url: string };
  /** Absent if the request has failed. */
  responseStatusCode?: number;
  responseHeaders?: Header[];
}

/** Returns undefined to leave the response alone. Otherwise it answers the request, and then resolves. */
type Handler = (response: Paused) => Promise<unknown> | undefined;

export const isRedirect = (status: number, headers: Header[]): boolean =>
  [301, 302, 303, 307, 308].includes(status) &&
  headers.some(({ name }) => /^location$/i.test(name));

/**
 * Lets features replace the bodies of a window's documents, which only the DevTools protocol can do.
 * It does not see what a frame in another process or a service worker loads.
 */
export class DocumentInterceptor {
  private readonly handlers: Handler[] = [];
  private isOn = false;
  /** How many navigations wait for their response. One that is cancelled counts until loading stops. */
  private awaited = 0;
  /** How many responses are being handled. */
  private paused = 0;

  constructor(
    private readonly contents: WebContents,
    private readonly devTools: DevTools,
  ) {}

  addHandler(handler: Handler): void {
    if (this.handlers.push(handler) > 1) return;
    const { contents, devTools } = this;
    contents.on('did-start-navigation', ({ isSameDocument, url }) => {
      if (isSameDocument || !/^(https?|file):/.test(url)) return;
      this.awaited++;
      this.update();
    });
    contents.on('did-stop-loading', () => {
      this.awaited = 0;
      this.update();
    });
    devTools.on('message', (method, parameters) => {
      if (method === 'Fetch.requestPaused') void this.handle(parameters as Paused);
    });
    devTools.on('reattached', () => (this.isOn = false));
  }

  /** While it is on, every request of the page takes a detour, so it is on only for navigations. */
  private update(): void {
    const isNeeded = this.awaited + this.paused > 0;
    if (isNeeded === this.isOn || this.contents.isDestroyed()) return;
    this.isOn = isNeeded;
    void this.devTools.trySend(
      isNeeded ? 'Fetch.enable' : 'Fetch.disable',
      isNeeded ? DOCUMENTS : {},
    );
  }

  private async handle(response: Paused): Promise<void> {
    const { requestId, responseStatusCode: status = 0, responseHeaders = [] } = response;
    const goesOn = isRedirect(status, responseHeaders);
    if (!goesOn) this.awaited = Math.max(0, this.awaited - 1);
    let answered: Promise<unknown> | undefined;
    if (status !== 0 && !goesOn) for (const handle of this.handlers) answered ??= handle(response);
    if (answered) {
      this.paused++;
      await answered;
      this.paused--;
    } else {
      void this.devTools.trySend('Fetch.continueRequest', { requestId });
    }
    this.update();
  }
}
