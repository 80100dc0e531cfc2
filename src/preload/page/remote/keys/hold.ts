// A control that keeps the arrows for itself, and how the viewer lets go of it.
import { ancestorsOf, focusedElement, holds } from '../../tree.ts';
import { holdsText } from '../fields.ts';
import type { Ring } from '../focus/ring.ts';
import { hasTabStopOutside, isRendered, shapeOf } from '../focus/targets.ts';

const roles = (names: string): string => names.replace(/\w+/g, '[role=$&]').replaceAll(' ', ',');
/** ARIA has these use every arrow, so back lets go of them before the viewer has tried one. */
const KEEPS_ARROWS = roles('tablist grid treegrid tree menubar radiogroup');
const USES_ARROWS = `${KEEPS_ARROWS},${roles('menu listbox toolbar slider spinbutton combobox')}`;
export const OPENS_POPUP = '[aria-expanded], [aria-haspopup]';

const closest = (element: Element, selector: string): Element | undefined =>
  [element, ...ancestorsOf(element)].find((one) => one.matches(selector));

export const groupOf = (element: Element): Element | undefined => closest(element, USES_ARROWS);

/** Whether the element is of a kind that has its own use for the arrows, on any site. */
export const usesArrows = (element: HTMLElement): boolean =>
  holdsText(element) || element.matches(OPENS_POPUP) || groupOf(element) !== undefined;

export const isPlainButton = (element?: Element): boolean =>
  element !== undefined && element.matches('a, button') && !groupOf(element);

const isEditor = (element: HTMLElement): boolean =>
  element.isContentEditable || (element.localName === 'textarea' && shapeOf(element) !== element);

export const commonAncestorOf = (elements: Element[]): Element | undefined =>
  elements[0] &&
  [elements[0], ...ancestorsOf(elements[0])].find((one) => elements.every((e) => holds(one, e)));

export class Hold {
  /** Where the focus has been while the page has kept every arrow. */
  private visited: (HTMLElement | undefined)[] = [];
  private listener?: Element;
  private released?: { control: Element; focused?: HTMLElement };
  /** A player that takes the arrows from all its buttons, and that the viewer has let go of. */
  private bypassed?: Element;

  constructor(private readonly ring: Ring | undefined) {}

  /** The control that the viewer has let go of, while the focus is still in it. */
  get releasedControl(): Element | undefined {
    return this.released?.focused === focusedElement() ? this.released?.control : undefined;
  }

  get hasKeptArrow(): boolean {
    return this.visited.length > 0 && this.visited.includes(focusedElement());
  }

  /** Whether the page has moved the focus during this hold. */
  get hasMovedFocus(): boolean {
    return this.hasKeptArrow && this.visited.length > 1;
  }

  /** The page has kept an arrow that went down in `from`. */
  keep(from: HTMLElement | undefined, listener?: Element): void {
    if (!this.visited.includes(from)) this.visited = [from];
    this.visited = [...new Set([...this.visited, focusedElement()])];
    this.listener = listener;
  }

  /** The focus has moved on, or the viewer has clicked. */
  end(): void {
    this.visited = [];
    this.released = undefined;
  }

  enter(): void {
    if (!this.releasedControl) return;
    this.released = this.bypassed = undefined;
    this.ring?.show();
  }

  /** Whether the arrows go from this element to the next without asking the page. */
  bypasses(focused: HTMLElement | undefined): boolean {
    if (!focused || !this.bypassed || !holds(this.bypassed, focused)) this.bypassed = undefined;
    return !!this.bypassed && isPlainButton(focused);
  }

  /** The control that back would let go of. There is none unless the focus could go elsewhere. */
  control(): Element | undefined {
    const focused = focusedElement();
    if (this.releasedControl) return;
    if (!focused) return this.hasKeptArrow && window !== top ? document.documentElement : undefined;
    if (!this.hasKeptArrow && !isEditor(focused) && !closest(focused, KEEPS_ARROWS)) return;
    const members = (this.hasKeptArrow ? this.visited : [focused]).flatMap((one) =>
      one && isRendered(one) ? (groupOf(one) ?? shapeOf(one)) : [],
    );
    const control = commonAncestorOf(members);
    return control && (window !== top || hasTabStopOutside(control)) ? control : undefined;
  }

  release(control: Element): void {
    this.released = { control, focused: focusedElement() };
    if (!this.hasMovedFocus && this.listener !== control) this.bypassed = this.listener;
    this.ring?.showAround(control);
  }
}
