// Where a URL's fragment and a page's links lead.
import type { PageViewport, PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';

const MAX_LINKS = 1000;

interface Annotation {
  subtype: string;
  rect: [number, number, number, number];
  url?: string;
  dest?: string | unknown[];
}

type Reference = Parameters<PDFDocumentProxy['getPageIndex']>[0];

/** Undefined if the PDF has no such place. */
export async function pageOfDestination(
  pdf: PDFDocumentProxy,
  destination: string | unknown[],
): Promise<number | undefined> {
  try {
    const place: unknown[] | null =
      typeof destination === 'string' ? await pdf.getDestination(destination) : destination;
    const page = place?.[0];
    return 1 + (typeof page === 'number' ? page : await pdf.getPageIndex(page as Reference));
  } catch {
    return undefined;
  }
}

/** Reads `#page=3`, `#nameddest=name` and `#name`. */
export async function pageOfFragment(pdf: PDFDocumentProxy): Promise<number | undefined> {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const page = parseInt(parameters.get('page') ?? '');
  if (!Number.isNaN(page)) return page;
  const name = parameters.get('nameddest') ?? [...parameters.keys()][0];
  return name ? pageOfDestination(pdf, name) : undefined;
}

/** Elements to lay over the page. They are for the cursor, since the arrows turn pages. */
export async function linksOf(
  page: PDFPageProxy,
  viewport: PageViewport,
  goTo: (destination: string | unknown[]) => void,
): Promise<HTMLElement[]> {
  const annotations = (await page.getAnnotations().catch(() => [])) as Annotation[];
  return annotations
    .filter(({ subtype, url = '', dest }) => subtype === 'Link' && (dest ?? /^https?:/.test(url)))
    .slice(0, MAX_LINKS)
    .map(({ rect: [left, bottom, right, top], url = '', dest }) => {
      const [x1, y1] = viewport.convertToViewportPoint(left, bottom) as [number, number];
      const [x2, y2] = viewport.convertToViewportPoint(right, top) as [number, number];
      const link = document.createElement('a');
      link.tabIndex = -1;
      Object.assign(link.style, {
        left: `${Math.min(x1, x2)}px`,
        top: `${Math.min(y1, y2)}px`,
        width: `${Math.abs(x2 - x1)}px`,
        height: `${Math.abs(y2 - y1)}px`,
      });
      if (dest) link.onclick = () => goTo(dest);
      else link.href = url;
      return link;
    });
}
