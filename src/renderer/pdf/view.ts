// The viewer's document: one page at a time, a page counter, and a message.
import { VIEWER_MARK } from '../../common/pdf-dom.ts';
import type { ViewerOptions, ViewerText } from '../../common/pdf.ts';
import type { Translate } from '../../common/texts.ts';
import { applyTheme } from '../apply-theme.ts';

/** The build puts pdf.css here, since a policy may forbid a style sheet's file. */
declare const STYLE: string;

/** How long the counter stays after a key. */
const COUNTER_MS = 3000;

function create(className: string, ...children: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement('div'), { className });
  element.append(...children);
  return element;
}

/** It is built without markup, which the policy of a blob's maker may forbid. */
export class View {
  readonly scroller = create('scroller');

  private readonly counter = create('counter');
  private readonly message = create('message');
  private counterTimer?: number;

  constructor(
    private readonly t: Translate<ViewerText>,
    { catalogue, theme }: ViewerOptions,
  ) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    document.adoptedStyleSheets = [sheet];
    const body = document.createElement('body');
    body.append(this.scroller, this.message, this.counter);
    document.documentElement.toggleAttribute(VIEWER_MARK, true);
    document.documentElement.lang = catalogue.language;
    applyTheme(theme);
    // The pages and their arrows keep their direction, which is the document's and not the viewer's.
    this.message.dir = catalogue.direction;
    document.documentElement.replaceChildren(document.createElement('head'), body);
    this.message.role = 'alert';
    this.counter.role = 'status';
    // The arrows pass through a frame that has nothing to focus.
    this.scroller.tabIndex = window === top ? -1 : 0;
  }

  showPage(sheet: HTMLElement): void {
    this.message.replaceChildren();
    this.scroller.replaceChildren(sheet);
  }

  showMessage(title: string, detail: string): void {
    this.scroller.replaceChildren();
    this.message.replaceChildren(create('title', title), create('detail', detail));
  }

  showCounter(page: number, pages: number, isZoomed: boolean): void {
    const { counter, t } = this;
    const arrow = (side: string, leadsOn: boolean): HTMLElement =>
      create(`arrow ${side}${leadsOn ? '' : ' end'}`);
    counter.replaceChildren(
      arrow('previous', page > 1),
      create('number', `${page} / ${pages}`),
      arrow('next', page < pages),
      create('key', t('ok_key')),
      create('hint', t(isZoomed ? 'pdf_whole_page' : 'pdf_zoom')),
    );
    counter.classList.add('shown');
    clearTimeout(this.counterTimer);
    this.counterTimer = window.setTimeout(() => counter.classList.remove('shown'), COUNTER_MS);
  }
}
