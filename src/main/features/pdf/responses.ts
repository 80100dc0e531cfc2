// Which responses are PDFs, and the page that takes the place of one.
import type { OnHeadersReceivedListenerDetails } from 'electron';
import { fileNameOf, viewerUrl, type ViewerOptions } from '../../../common/pdf.ts';
import { isRedirect, type Header } from '../../platform/electron/document-interceptor.ts';
import type { ResponseHeaders } from '../../platform/sessions/request-filters.ts';

const PDF_TYPES = ['application/pdf', 'text/pdf'];
/** These are PDFs if their bytes say so. */
const OLD_PDF_TYPES = ['application/x-pdf', 'application/acrobat'];
/** These are PDFs if their name and their bytes say so. */
const VAGUE_TYPES =
  /^((application|binary)\/(octet-stream|(x-|force-)?download|unknown)|unknown\/unknown|)$/;
/** These would load or run more than the viewer. */
const DROPPED_HEADERS = /^(content-security-policy(-report-only)?|link|refresh)$/i;
/** The viewer's own scheme is exempt from every policy. */
const POLICY =
  "default-src 'none'; script-src 'wasm-unsafe-eval'; connect-src 'self'; img-src blob: data:";
/** As in Chromium, any word but `inline` asks for a download. */
const ATTACHMENT = /^\s*(?!inline\s*(;|$))[\w-]+\s*(?=;|$)/i;
const MAX_NAME_LENGTH = 255;
/** Readers accept this much before a PDF's signature. */
const MAX_PREAMBLE = 1024;

const valuesOf = (headers: Header[], wanted: string): string[] =>
  headers.filter(({ name }) => name.toLowerCase() === wanted).map(({ value }) => value);

const headerOf = (headers: Header[], name: string): string => valuesOf(headers, name).at(-1) ?? '';

const firstPartOf = (value: string): string => value.replace(/;.*/s, '').trim().toLowerCase();

export const nameOf = (url: string, headers: Header[]): string =>
  fileNameOf(url, headerOf(headers, 'content-disposition')).slice(0, MAX_NAME_LENGTH);

/** `maybe` is for what Chromium would download: it stays a download unless it has a PDF's bytes. */
export function isPdf(url: string, status: number, headers: Header[]): 'yes' | 'maybe' | 'no' {
  if (status === 204 || status === 205 || isRedirect(status, headers)) return 'no';
  const type = firstPartOf(headerOf(headers, 'content-type'));
  if (ATTACHMENT.test(headerOf(headers, 'content-disposition'))) return 'no';
  if (PDF_TYPES.includes(type)) return 'yes';
  if (OLD_PDF_TYPES.includes(type)) return 'maybe';
  return VAGUE_TYPES.test(type) && /\.pdf$/i.test(nameOf(url, headers)) ? 'maybe' : 'no';
}

export const hasSignature = (start: Buffer): boolean =>
  start.subarray(0, MAX_PREAMBLE).includes('%PDF-');

/** Undefined if the server does not say, as for a body that it has compressed. */
export function lengthOf(headers: Header[]): number | undefined {
  const length = headerOf(headers, 'content-length');
  return /^\d+$/.test(length) && !headerOf(headers, 'content-encoding')
    ? Number(length)
    : undefined;
}

export const withType = (headers: Header[], value: string): Header[] => [
  ...headers.filter(({ name }) => !/^content-(type|length|encoding)$|^set-cookie$/i.test(name)),
  { name: 'Content-Type', value },
];

/**
 * Undefined unless the response is to be shown as a PDF. The server's own policy would stop the
 * viewer, so only its rule on who may frame the PDF stays. Ours lets no other script run.
 */
export function headersForViewer(
  response: Pick<OnHeadersReceivedListenerDetails, 'url' | 'statusCode' | 'responseHeaders'>,
  showsAttachments: boolean,
): ResponseHeaders | undefined {
  const { url, statusCode, responseHeaders = {} } = response;
  const headers = Object.entries(responseHeaders).flatMap(([name, values]) => {
    const isInline = showsAttachments && /^content-disposition$/i.test(name);
    return values.map((value) => ({
      name: name.toLowerCase(),
      value: isInline ? value.replace(ATTACHMENT, 'inline') : value,
    }));
  });
  if (isPdf(url, statusCode, headers) === 'no') return;
  const ancestors = valuesOf(headers, 'content-security-policy')
    .flatMap((policies) => policies.split(/[,;]/))
    .map((directive) => directive.trim())
    .filter((directive) => /^frame-ancestors(\s|$)/i.test(directive));
  // Electron would let a local document's worker read any file.
  const workers = url.startsWith('file:') ? "'none'" : 'blob:';
  const kept = headers.filter(({ name }) => !DROPPED_HEADERS.test(name));
  return {
    ...Object.fromEntries(kept.map(({ name }) => [name, valuesOf(kept, name)])),
    'content-security-policy': [`${POLICY}; worker-src ${workers}`, ...ancestors],
  };
}

/** The URL's query is escaped, so nothing of the server's can end the attribute. */
export const viewerPage = (options: ViewerOptions): string =>
  `<!doctype html><script type="module" src="${viewerUrl(options)}"></script>`;
