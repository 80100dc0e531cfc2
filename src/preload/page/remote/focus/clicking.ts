// Lets the remote work what was made for a mouse alone.
import { isFocusable, partInView } from './targets.ts';

const lent = new WeakSet<Element>();

/** Gives the focus, with a tabindex for as long as it lasts if the element needs one. */
export function giveFocus(element: HTMLElement): void {
  if (!isFocusable(element) && !element.hasAttribute('tabindex')) {
    lent.add(element);
    element.tabIndex = -1;
    element.addEventListener('blur', takeBack);
  }
  element.focus({ preventScroll: true, focusVisible: true });
}

function takeBack(this: HTMLElement): void {
  // The element keeps the focus while its window has lost it.
  if ((this.getRootNode() as Document).activeElement === this) return;
  lent.delete(this);
  this.removeAttribute('tabindex');
  this.removeEventListener('blur', takeBack);
}

/** Whether the element can be focused only because the arrows have led to it. */
export const hasLentFocus = (element: Element): boolean => lent.has(element);

/** Fires all that a click in the element's middle would, since a page may listen to any of it. */
export function click(element: Element): void {
  const { x, y, width, height } = partInView(element);
  const at = { clientX: x + width / 2, clientY: y + height / 2 };
  const common = {
    ...at,
    bubbles: true,
    cancelable: true,
    composed: true,
    view: window,
    detail: 1,
  };
  const pointer = { pointerId: 1, pointerType: 'mouse', isPrimary: true };
  for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) {
    const fields = { ...common, ...pointer, buttons: type.endsWith('down') ? 1 : 0 };
    element.dispatchEvent(new (type.startsWith('mouse') ? MouseEvent : PointerEvent)(type, fields));
  }
}
