// The ring around what the arrows have focused. A page's "outline: none" cannot take it away.
import { areaOf, intersect } from '../../../../common/geometry.ts';
import { borderBoxOf, seenPartOf } from '../../boxes.ts';
import type { Host } from '../../host.ts';
import { focusedElement } from '../../tree.ts';
import { fillsView, isFocusable, shapeOf } from './targets.ts';

/** A rule for one element, where a rule for whatever has the focus would restyle the whole page. */
export const RING_ATTRIBUTE = 'data-mullion-ring';

/** Amber beside a dark line shows on any background. */
function styleOf(width: number): string {
  const ring = `[${RING_ATTRIBUTE}~="${width}px"]:is(:focus-within, label):not(:fullscreen)`;
  return `
    ${ring} {
      outline: ${width}px solid #ffc233 !important;
      outline-offset: ${width / 2}px !important;
      box-shadow: 0 0 0 ${2 * width}px #111 !important }
    ${ring}[${RING_ATTRIBUTE}~=inside] {
      outline-offset: ${-width}px !important;
      box-shadow: inset 0 0 0 ${1.5 * width}px #111 !important }
    ${ring}[${RING_ATTRIBUTE}~=dashed] { outline-style: dashed !important }`;
}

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
  /** Once the arrows have shown the ring, it follows the focus wherever the page moves that. */
  private isOn = false;
  private ringed?: Element;
  /** Electron cannot remove a user's style sheet (https://github.com/electron/electron/issues/27792). */
  private styled?: { document: Document; widths: Set<number> };

  constructor(private readonly host: Pick<Host, 'addStyle'>) {}

  /** Each change of an outline lays the page out, so the ring may go ahead of the focus. */
  readonly show = (focused = focusedElement()): void => {
    this.isOn = true;
    // A dialog takes the focus on a layer that covers the page.
    const isLayer = focused && !isFocusable(focused) && fillsView(focused);
    if (!focused || isLayer || focused.matches('body, iframe, frame, embed, object')) this.remove();
    else this.draw(shapeOf(focused), 'solid');
  };

  /** Shows that the arrows will pass over this control. */
  showAround(control: Element): void {
    this.isOn = true;
    this.draw(control, 'dashed');
  }

  readonly hide = (): void => {
    this.isOn = false;
    this.remove();
  };

  readonly handleFocus = (): void => {
    if (this.isOn) this.show();
  };

  readonly handleBlur = ({ relatedTarget }: FocusEvent): void => {
    if (!relatedTarget) this.remove();
  };

  private remove(): void {
    this.ringed?.removeAttribute(RING_ATTRIBUTE);
    this.ringed = undefined;
  }

  private draw(element: Element, line: 'solid' | 'dashed'): void {
    const width = Math.max(
      2,
      Math.round(Math.min(screen.width, screen.height) / 180 / devicePixelRatio),
    );
    const box = borderBoxOf(element);
    const isInside = Math.min(box.width, box.height) > 10 * width && isCropped(element, width);
    if (this.styled?.document !== document) this.styled = { document, widths: new Set() };
    if (!this.styled.widths.has(width)) this.host.addStyle(styleOf(width));
    this.styled.widths.add(width);
    if (element !== this.ringed) this.remove();
    this.ringed = element;
    const value = `${width}px ${line} ${isInside ? 'inside' : 'outside'}`;
    if (element.getAttribute(RING_ATTRIBUTE) !== value) element.setAttribute(RING_ATTRIBUTE, value);
  }
}
