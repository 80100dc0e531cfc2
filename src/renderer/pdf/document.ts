// Gets the PDF's bytes, and opens them.
import {
  getDocument,
  GlobalWorkerOptions,
  PasswordResponses,
  VerbosityLevel,
  type PDFDocumentProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import { BLOB_GIVEN, BLOB_WANTED } from '../../common/pdf-dom.ts';
import { PDF_DOCUMENTS, PDF_FILES, type ViewerOptions, type ViewerText } from '../../common/pdf.ts';
import type { Translate } from '../../common/texts.ts';

/** Its message is for the viewer. */
export class Refusal extends Error {}

/** A page's policy may forbid fetching a data: URL, and need not be asked. */
function decodeDataUrl(url: string): Uint8Array<ArrayBuffer> {
  const comma = url.indexOf(',');
  const text = url
    .slice(comma + 1)
    .replace(/#.*/s, '')
    .replace(/%([\da-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const bytes = /;\s*base64\s*$/i.test(url.slice(0, comma)) ? atob(text) : text;
  return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
}

/** Undefined unless the preload has the Blob that this document's URL was made for. */
function askForBlob(): Promise<Blob> | undefined {
  if (dispatchEvent(new Event(BLOB_WANTED, { cancelable: true }))) return;
  return new Promise((resolve) => {
    addEventListener(BLOB_GIVEN, (event) => resolve((event as MessageEvent<Blob>).data));
  });
}

async function findSource(token: string | undefined): Promise<Response> {
  if (token) return fetch(PDF_DOCUMENTS + token);
  if (location.protocol === 'data:') return new Response(decodeDataUrl(location.href));
  const blob = await askForBlob();
  return blob ? new Response(blob) : fetch(location.href, { cache: 'force-cache' });
}

export async function readBytes(
  options: ViewerOptions,
  t: Translate<ViewerText>,
): Promise<Uint8Array> {
  const { token, maxMib, isTooLarge } = options;
  const tooLarge = new Refusal(t('pdf_too_large', { size: maxMib }));
  if (isTooLarge) throw tooLarge;
  let room = maxMib * 2 ** 20;
  const limit = new TransformStream<Uint8Array>({
    transform(chunk, stream) {
      room -= chunk.length;
      if (room < 0) throw tooLarge;
      stream.enqueue(chunk);
    },
  });
  try {
    const { ok, body } = await findSource(token);
    if (ok) return new Uint8Array(await new Response(body?.pipeThrough(limit)).arrayBuffer());
  } catch {
    if (room < 0) throw tooLarge;
  }
  throw new Refusal(t('pdf_unread'));
}

/** pdf.js runs a PDF's scripts only in a sandbox, which is not in the build. */
export function openDocument(
  data: Uint8Array,
  t: Translate<ViewerText>,
  askPassword: (question: string) => Promise<string>,
): Promise<PDFDocumentProxy> {
  // Where workers are forbidden, as for a local file, pdf.js runs this script in the page.
  GlobalWorkerOptions.workerSrc = `${PDF_FILES}worker.js`;
  const task = getDocument({
    data,
    cMapUrl: `${PDF_FILES}cmaps/`,
    standardFontDataUrl: `${PDF_FILES}standard_fonts/`,
    wasmUrl: `${PDF_FILES}wasm/`,
    // Larger pictures are scaled down as they are decoded.
    canvasMaxAreaInBytes: 2 ** 26,
    verbosity: VerbosityLevel.ERRORS,
  });
  task.onPassword = (answer: (password: string) => void, reason: number) => {
    const isWrong = reason === PasswordResponses.INCORRECT_PASSWORD;
    void askPassword(t(isWrong ? 'pdf_wrong_password' : 'pdf_password')).then(answer);
  };
  return task.promise;
}

export async function titleOf(pdf: PDFDocumentProxy): Promise<string> {
  const { info } = await pdf.getMetadata().catch(() => ({ info: {} }));
  return 'Title' in info && typeof info.Title === 'string' ? info.Title.trim() : '';
}
