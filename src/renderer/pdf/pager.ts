// Which page shows, and how large. Only that page and the next are kept, however many there are.
import type { PDFDocumentProxy } from 'pdfjs-dist';
import type { Direction } from '../../common/remote-messages.ts';
import type { ViewerText } from '../../common/pdf.ts';
import type { Translate } from '../../common/texts.ts';
import { densityOf, scaleOf } from './layout.ts';
import { linksOf, pageOfDestination } from './links.ts';
import type { View } from './view.ts';

/** One press scrolls by this much of the view. */
const STEP = 0.4;
/** pdf.js keeps the fonts and shared pictures of every page, until it is told to drop them. */
const PAGES_BETWEEN_CLEANUPS = 20;

interface Drawing {
  /** Undefined if the page is damaged. */
  sheet: Promise<HTMLElement | undefined>;
  cancel: () => void;
}

/** How far a page is scrolled each way, from 0 to 1. */
interface Position {
  x: number;
  y: number;
}

const START = { x: 0, y: 0 };

export class Pager {
  page = 0;

  private isZoomed = false;
  private readonly drawings = new Map<number, Drawing>();
  /** The drawing that is to be shown, until it is. */
  private awaited?: { drawing: Drawing; position: Position };
  private drawnSinceCleanup = 0;
  private cleaned?: Promise<unknown>;

  constructor(
    private readonly pdf: PDFDocumentProxy,
    private readonly view: View,
    private readonly t: Translate<ViewerText>,
  ) {}

  /** Returns false if that page shows already. */
  goTo(wanted: number, position = START): boolean {
    const page = Math.max(1, Math.min(wanted, this.pdf.numPages));
    const previous = this.page;
    this.page = page;
    this.showCounter();
    if (page !== previous) void this.show(position, page < previous ? -1 : 1);
    return page !== previous;
  }

  turn(step: -1 | 1, position = START): boolean {
    return this.goTo(this.page + step, position);
  }

  /** Returns false at the page's edge. */
  scroll(direction: Direction, distance?: number): boolean {
    // The page that still shows is not the one that this key is for.
    if (this.awaited) return this.isZoomed;
    const { scroller } = this.view;
    const [side, length] = ['up', 'down'].includes(direction)
      ? (['scrollTop', 'clientHeight'] as const)
      : (['scrollLeft', 'clientWidth'] as const);
    const sign = ['down', 'right'].includes(direction) ? 1 : -1;
    const before = scroller[side];
    scroller[side] += sign * (distance ?? STEP * scroller[length]);
    return Math.abs(scroller[side] - before) >= 1;
  }

  toggleZoom(): void {
    this.isZoomed = !this.isZoomed;
    this.showCounter();
    this.redraw(START);
  }

  redraw(position = this.position): void {
    this.keepOnly(undefined);
    void this.show(position, 1);
  }

  showCounter(): void {
    this.view.showCounter(this.page, this.pdf.numPages, this.isZoomed);
  }

  private get position(): Position {
    const { scroller: of } = this.view;
    return (
      this.awaited?.position ?? {
        x: of.scrollLeft / (of.scrollWidth - of.clientWidth || 1),
        y: of.scrollTop / (of.scrollHeight - of.clientHeight || 1),
      }
    );
  }

  /** The old page stays until the new one is whole. Then the page `step` further is drawn ahead. */
  private async show(position: Position, step: number): Promise<void> {
    const { page, view, t, pdf } = this;
    this.keepOnly(page);
    const awaited = (this.awaited = { drawing: this.drawingOf(page), position });
    const sheet = await awaited.drawing.sheet;
    if (this.awaited !== awaited) return;
    this.awaited = undefined;
    if (sheet) view.showPage(sheet);
    else view.showMessage(t('pdf_page_failed'), t('pdf_damaged'));
    const { scrollWidth, scrollHeight, clientWidth, clientHeight } = view.scroller;
    view.scroller.scrollTo(
      position.x * (scrollWidth - clientWidth),
      position.y * (scrollHeight - clientHeight),
    );

    const next = page + step;
    if (this.drawnSinceCleanup >= PAGES_BETWEEN_CLEANUPS) {
      this.drawnSinceCleanup = 0;
      // It refuses while a page is being drawn.
      this.cleaned = pdf.cleanup().catch(() => undefined);
    }
    if (next >= 1 && next <= pdf.numPages && !this.isZoomed) this.drawingOf(next);
  }

  private keepOnly(kept: number | undefined): void {
    for (const [page, drawing] of this.drawings) {
      if (page === kept) continue;
      drawing.cancel();
      this.drawings.delete(page);
    }
  }

  private drawingOf(page: number): Drawing {
    let drawing = this.drawings.get(page);
    if (!drawing) {
      const work = new AbortController();
      const sheet = this.draw(page, work.signal).catch(() => undefined);
      this.drawings.set(page, (drawing = { sheet, cancel: () => work.abort() }));
    }
    return drawing;
  }

  private async draw(number: number, signal: AbortSignal): Promise<HTMLElement> {
    await this.cleaned;
    const page = await this.pdf.getPage(number);
    signal.throwIfAborted();
    this.drawnSinceCleanup++;
    const { clientWidth: width, clientHeight: height } = this.view.scroller;
    const scale = scaleOf(page.getViewport({ scale: 1 }), { width, height }, this.isZoomed);
    const viewport = page.getViewport({ scale });
    const size = { width: Math.round(viewport.width), height: Math.round(viewport.height) };
    const density = densityOf(size, devicePixelRatio);

    const canvas = document.createElement('canvas');
    canvas.width = Math.max(1, Math.round(size.width * density));
    canvas.height = Math.max(1, Math.round(size.height * density));
    const [across, down] = [canvas.width / viewport.width, canvas.height / viewport.height];
    const task = page.render({ canvas, viewport, transform: [across, 0, 0, down, 0, 0] });
    signal.addEventListener('abort', () => task.cancel());
    await task.promise.finally(() => page.cleanup());

    const sheet = Object.assign(document.createElement('div'), { className: 'sheet' });
    Object.assign(sheet.style, { width: `${size.width}px`, height: `${size.height}px` });
    sheet.append(canvas, ...(await linksOf(page, viewport, this.follow)));
    return sheet;
  }

  private readonly follow = (destination: string | unknown[]): void => {
    void pageOfDestination(this.pdf, destination).then((page) => page && this.goTo(page));
  };
}
