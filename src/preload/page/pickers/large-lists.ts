// Chromium's own list, which a click on a drop-down opens, is drawn in the font of its options.
import type { Host } from '../host.ts';

const DROP_DOWN = 'select:is(:not([size]), [size="0"], [size="1"]):not([multiple])';
/** In pixels at 720p. */
const FONT_SIZE = 26;

export class LargeLists {
  private added?: { size: number; document: Document };

  constructor(private readonly host: Pick<Host, 'addStyle'>) {}

  /** Call it before a list may open. The closed control keeps its own font and size. */
  prepare(): void {
    const size = (Math.min(screen.width, screen.height) * FONT_SIZE) / 720 / devicePixelRatio;
    if (this.added?.size === size && this.added.document === document) return;
    this.added = { size, document };
    this.host.addStyle(
      `${DROP_DOWN} :is(option, optgroup) { font-size: max(1em, ${size}px) !important }`,
    );
  }
}
