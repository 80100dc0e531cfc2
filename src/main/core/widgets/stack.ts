import type { Page } from './page.ts';

/** How many windows that pages have opened may lie over a widget's first page. */
export const MAX_POPUPS = 4;

/** A widget's pages: the first, and the popups that cover it. Only the page on top is shown. */
export class Stack<Widget extends { page: Page }> {
  private current: readonly Widget[] = [];

  /** From the bottom to the top. */
  get pages(): readonly Widget[] {
    return this.current;
  }

  get bottom(): Widget {
    return this.at(0);
  }

  get top(): Widget {
    return this.at(-1);
  }

  arrange(pages: readonly Widget[]): void {
    this.current = pages;
    for (const [index, { page }] of pages.entries()) {
      page.isPopup = index > 0;
      page.isCovered = index < pages.length - 1;
    }
  }

  private at(index: number): Widget {
    const page = this.current.at(index);
    if (!page) throw new Error('A widget has no page.');
    return page;
  }
}
