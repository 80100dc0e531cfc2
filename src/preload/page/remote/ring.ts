// The ring around what the arrows have focused. A page's "outline: none" cannot take it away.
import { areaOf, intersect } from '../../../common/geometry.ts';
import { borderBoxOf, seenPartOf } from '../boxes.ts';
import type { Host } from '../host.ts';

const TICK = ':is([type=checkbox], [type=radio]):focus-visible';
/** A styled checkbox is often hidden behind its label. */
const RINGED = `:focus-visible:not(body, iframe, :fullscreen), label:has(> ${TICK}), ${TICK} + label`;

const ring = (side: string, offset: number, shadow: string): string => `
  @container style(--mullion-ring: ${side}) { ${RINGED} {
    outline: var(--mullion-width) solid #ffc233 !important;
    outline-offset: calc(${offset} * var(--mullion-width)) !important;
    box-shadow: ${shadow} #111 !important } }`;

/**
 * Amber beside a dark line shows on any background. A CSS property switches the ring, since
 * Electron cannot remove a user's style sheet (https://github.com/electron/electron/issues/27792).
 */
const STYLE =
  ring('outside', 0.5, '0 0 0 calc(2 * var(--mullion-width))') +
  ring('inside', -1, 'inset 0 0 0 calc(1.5 * var(--mullion-width))');

function isCropped(element: Element, margin: number): boolean {
  const { x, y, width, height } = borderBoxOf(element);
  const around = {
    x: x - margin,
    y: y - margin,
    width: width + 2 * margin,
    height: height + 2 * margin,
  };
  const { scrollWidth } = document.documentElement;
  const page = { x: -scrollX, y: -scrollY, width: scrollWidth, height: Infinity };
  return areaOf(intersect(seenPartOf(element, around), page)) < areaOf(around) - 1;
}

export class Ring {
  private shown?: { sheet: CSSStyleSheet; css: string; document: Document };

  constructor(private readonly host: Pick<Host, 'addStyle'>) {}

  showOn(element: Element): void {
    const width = Math.max(
      2,
      Math.round(Math.min(screen.width, screen.height) / 180 / devicePixelRatio),
    );
    const box = borderBoxOf(element);
    const isInside = Math.min(box.width, box.height) > 10 * width && isCropped(element, width);
    if (this.shown?.document !== document) {
      this.host.addStyle(STYLE);
      this.shown = { sheet: new CSSStyleSheet(), css: '', document };
    }
    this.set(
      `:root { --mullion-ring: ${isInside ? 'inside' : 'outside'}; --mullion-width: ${width}px }`,
    );
    const { sheet } = this.shown;
    if (!document.adoptedStyleSheets.includes(sheet)) document.adoptedStyleSheets.push(sheet);
  }

  readonly hide = (): void => this.set('');

  /** Each change makes Chromium recompute the whole page's style. */
  private set(css: string): void {
    if (!this.shown || this.shown.css === css) return;
    this.shown.css = css;
    this.shown.sheet.replaceSync(css);
  }
}
