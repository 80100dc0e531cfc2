// Puts the viewer in the place of each PDF that a window's frames go to, and keeps the bytes for it.
// So a PDF is asked for once, as a POST or a one-time URL needs, and its URL stays.
import type { ViewerOptions } from '../../../common/pdf.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Header, Paused } from '../../platform/electron/document-interceptor.ts';
import { hasSignature, isPdf, lengthOf, nameOf, viewerPage, withType } from './responses.ts';
import type { Server } from './server.ts';

/** A read ends only when this much has come, and each one tells that the server is alive. */
const CHUNK_BYTES = 2 ** 17;
const MIB = 2 ** 20;
const MAX_REMEMBERED = 32;

interface Chunk {
  data: string;
  base64Encoded?: boolean;
  eof: boolean;
}

type Ending = 'whole' | 'too-large' | 'broken' | 'no-pdf';

export class Replacer {
  /** What the main process holds for this window. All its PDFs share one limit. */
  private heldBytes = 0;
  /** The last URLs that the viewer has stood in for. */
  private replaced: string[] = [];

  constructor(
    private readonly widget: Widget,
    private readonly server: Server,
    private readonly options: () => ViewerOptions,
  ) {}

  readonly handle = (response: Paused): Promise<void> | undefined => {
    const { request, responseStatusCode = 0, responseHeaders = [] } = response;
    this.replaced = this.replaced.filter((url) => url !== request.url).slice(-MAX_REMEMBERED);
    const verdict = isPdf(request.url, responseStatusCode, responseHeaders);
    return verdict === 'no' ? undefined : this.replace(response, verdict === 'maybe');
  };

  hasReplaced(url: string): boolean {
    return this.replaced.includes(url.replace(/#.*/s, ''));
  }

  private async replace(response: Paused, needsSignature: boolean): Promise<void> {
    const { requestId, request, responseStatusCode, responseHeaders: headers = [] } = response;
    const fulfil = (responseHeaders: Header[], page: string): Promise<unknown> =>
      this.send('Fetch.fulfillRequest', {
        requestId,
        responseCode: responseStatusCode,
        responseHeaders,
        body: Buffer.from(page).toString('base64'),
      });

    const chunks: Buffer[] = [];
    const ending = await this.read(response, needsSignature, chunks);
    const bytes = chunks.reduce((sum, { length }) => sum + length, 0);
    const release = (): void => void (this.heldBytes -= bytes);
    const token = ending === 'whole' ? this.server.hold(chunks, release) : undefined;
    if (!token) release();

    if (ending === 'broken') {
      await this.send('Fetch.failRequest', { requestId, errorReason: 'ConnectionClosed' });
    } else if (ending === 'no-pdf') {
      await fulfil(withType(headers, 'application/octet-stream'), '');
    } else {
      const name = nameOf(request.url, headers);
      const page = viewerPage({ ...this.options(), name, token, isTooLarge: !token });
      this.replaced.push(request.url);
      const isAwaited = await fulfil(withType(headers, 'text/html'), page);
      if (!isAwaited && token) this.server.take(token);
    }
  }

  private async read(
    { requestId, responseHeaders = [] }: Paused,
    needsSignature: boolean,
    chunks: Buffer[],
  ): Promise<Ending> {
    const maxBytes = this.options().maxMib * MIB;
    const length = lengthOf(responseHeaders) ?? 0;
    const body = await this.send<{ stream: string }>('Fetch.takeResponseBodyAsStream', {
      requestId,
    });
    if (!body) return 'broken';
    const handle = body.stream;
    try {
      for (let bytes = 0; ;) {
        const chunk = await this.send<Chunk>('IO.read', { handle, size: CHUNK_BYTES });
        if (!chunk) return 'broken';
        const data = Buffer.from(chunk.data, chunk.base64Encoded ? 'base64' : 'utf8');
        if (needsSignature && chunks.length === 0 && !hasSignature(data)) return 'no-pdf';
        this.widget.page.emit('progressed');
        chunks.push(data);
        bytes += data.length;
        this.heldBytes += data.length;
        if (Math.max(length, this.heldBytes) > maxBytes) return 'too-large';
        if (chunk.eof) return bytes < length ? 'broken' : 'whole';
      }
    } finally {
      void this.send('IO.close', { handle });
    }
  }

  /** Undefined if the navigation has been cancelled, or the window closed. */
  private send<Result>(method: string, parameters: object): Promise<Result | undefined> {
    return this.widget.window.devTools.trySend<Result>(method, parameters);
  }
}
