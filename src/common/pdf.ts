// What the main process and the PDF viewer agree on.
import type { Catalogue, TextKey } from './texts.ts';
import type { Theme } from './theme.ts';

/** Serves the viewer's files, and each PDF's bytes once. */
export const PDF_SCHEME = 'mullion-pdf';
export const PDF_FILES = `${PDF_SCHEME}://viewer/`;
export const PDF_DOCUMENTS = `${PDF_SCHEME}://document/`;

export type ViewerText = Extract<TextKey, `pdf_${string}` | 'ok_key'>;

export interface ViewerOptions {
  catalogue: Catalogue<ViewerText>;
  theme: Theme;
  maxMib: number;
  /** The file's name, if its server gave one. */
  name?: string;
  /** Names the bytes that the main process holds. Without it, the viewer fetches its own URL. */
  token?: string;
  isTooLarge?: boolean;
}

/** The script that turns the document that runs it into the viewer. */
export const viewerUrl = (options: ViewerOptions): string =>
  `${PDF_FILES}main.js?${new URLSearchParams({ options: JSON.stringify(options) }).toString()}`;

export const readViewerOptions = (url: string): ViewerOptions =>
  JSON.parse(new URL(url).searchParams.get('options') ?? '') as ViewerOptions;

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The name in a Content-Disposition header, or else the end of the URL's path. It may be empty. */
export function fileNameOf(url: string, disposition = ''): string {
  const [, encoded] = /filename\*\s*=\s*[\w-]*'[\w-]*'([^;\s]+)/i.exec(disposition) ?? [];
  const [, quoted, bare] = /filename\s*=\s*(?:"([^"]*)"|([^;\s]+))/i.exec(disposition) ?? [];
  const path = /^(https?|file):/.test(url) ? new URL(url).pathname : '';
  return unescaped(encoded ?? quoted ?? bare ?? path.slice(path.lastIndexOf('/') + 1));
}
