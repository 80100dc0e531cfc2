import { repairDocument } from '../../../common/xhtml-repair.ts';
import type { DevTools } from '../../platform/electron/devtools.ts';
import type { Paused } from '../../platform/electron/document-interceptor.ts';
import { asXhtml, charsetOf, contentTypeOf, headersOf } from './responses.ts';

/** A larger page is left as it is, since the repair holds up the main process. */
const MAX_BYTES = 2 ** 20;

/** By the byte order mark, the header, or what the page says of itself, in that order. */
export function decode(bytes: Buffer, charset: string | undefined): string {
  const head = bytes.toString('latin1', 0, 1024);
  const marks = { 'utf-8': '\xef\xbb\xbf', 'utf-16le': '\xff\xfe', 'utf-16be': '\xfe\xff' };
  const marked = Object.entries(marks).find(([, mark]) => head.startsWith(mark))?.[0];
  const declared = /<(?:\?xml[^>]*encoding|meta[^>]*charset)\s*=\s*["']?([\w.:-]+)/i.exec(
    head,
  )?.[1];
  try {
    return new TextDecoder(marked ?? charset ?? declared).decode(bytes);
  } catch {
    // The charset is unknown.
    return bytes.toString();
  }
}

/** Answers the paused request with XHTML that Chromium can read. */
export async function deliver(devTools: DevTools, response: Paused): Promise<void> {
  const { requestId, responseStatusCode: responseCode } = response;
  const headers = headersOf(response);
  const got = await devTools.trySend<{ body: string; base64Encoded: boolean }>(
    'Fetch.getResponseBody',
    { requestId },
  );
  if (!got) {
    await devTools.trySend('Fetch.failRequest', { requestId, errorReason: 'ConnectionClosed' });
    return;
  }
  const bytes = Buffer.from(got.body, got.base64Encoded ? 'base64' : 'utf8');
  const repair = (): string => repairDocument(decode(bytes, charsetOf(contentTypeOf(headers))));
  // The byte order mark outranks any charset.
  const body = bytes.length <= MAX_BYTES ? Buffer.from(`\ufeff${repair()}`) : bytes;
  await devTools.trySend('Fetch.fulfillRequest', {
    requestId,
    responseCode,
    responseHeaders: Object.entries(asXhtml(headers))
      .filter(([name]) => !/^(content-(length|encoding)|set-cookie)$/i.test(name))
      .flatMap(([name, values]) => values.map((value) => ({ name, value }))),
    body: body.toString('base64'),
  });
}
