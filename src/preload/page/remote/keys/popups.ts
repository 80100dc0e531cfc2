// What a page has open that Escape might close: dialogs, menus, lists and light boxes.
import { borderBoxOf } from '../../boxes.ts';
import { ancestorsOf, findAll, holds } from '../../tree.ts';
import { fillsView, isPainted, isRendered, isUncovered } from '../focus/targets.ts';

export const DIALOG = 'dialog[open], [role=dialog], [role=alertdialog], [aria-modal=true]';
const LIST = '[role=menu], [role=listbox]';
const POPOVER = '[popover]:not([popover=manual]):popover-open';
const EXPANDED = '[aria-expanded=true]';
export const LISTS = `${LIST}, ${EXPANDED}, ${POPOVER}`;

/** How far from its field a popup begins, at most. */
const REACH = 12;

const floats = (element?: Element | null): boolean =>
  !!element && /absolute|fixed/.test(getComputedStyle(element).position);

function popupOf(button: Element): Element | null {
  const id = button.getAttribute('aria-controls');
  return id ? (button.getRootNode() as Document).getElementById(id) : button.nextElementSibling;
}

/** An open section of an accordion is expanded too, but is part of the page. */
const hasPopupOpen = (button: Element): boolean =>
  button.matches('[aria-haspopup]:not([aria-haspopup=false]), [role=combobox]') ||
  floats(popupOf(button));

/** A layer over the whole page, with something else beneath it. */
function lightBox(): Element[] {
  const stack = document.elementsFromPoint(innerWidth / 2, innerHeight / 2);
  const layer = stack.find((one) => getComputedStyle(one).position === 'fixed' && fillsView(one));
  const hasContent = (one: Element): boolean => one !== layer && one.checkVisibility();
  return layer && [...document.body.children].some((one) => !holds(one, layer) && hasContent(one))
    ? [layer]
    : [];
}

/** A small box that lies over the page, and has the focus or touches what has: a calendar, say. */
function boxesAt(focused: Element): Element[] {
  const { x, y, height } = borderBoxOf(focused);
  const beside = [y + height + REACH, y - REACH].map((at) =>
    document.elementFromPoint(x + REACH, at),
  );
  const isBox = (one: Element): boolean =>
    floats(one) && getComputedStyle(one).zIndex !== 'auto' && !fillsView(one, 0.5);
  return [ancestorsOf(focused)[0], ...beside].flatMap(
    (one) => (one && [one, ...ancestorsOf(one)].findLast(isBox)) ?? [],
  );
}

export function openPopups(focused?: Element): Element[] {
  const isOpen = (element: Element): boolean => {
    if (element.matches(`${POPOVER}, :modal`)) return true;
    if (!isRendered(element)) return false;
    if (element.matches(DIALOG)) return true;
    if (element.matches(EXPANDED)) {
      return hasPopupOpen(element) || element === focused || holds(popupOf(element), focused);
    }
    return isPainted(element) && [element, ...ancestorsOf(element).slice(0, 3)].some(floats);
  };
  const all = findAll(`${DIALOG}, ${LISTS}`).filter(isOpen);
  return [...new Set([...all, ...lightBox(), ...(focused ? boxesAt(focused) : [])])];
}

/** A page listens for Escape in its popup, or on the button of that. The arrows may have left both. */
export function focusForEscape(popups: Element[], focused?: Element): void {
  const has = (popup: Element): boolean =>
    holds(popup, focused) || (popup.matches(EXPANDED) && holds(popupOf(popup), focused));
  const lists = popups.filter(
    (one) => one.matches(LIST) || (one.matches(EXPANDED) && hasPopupOpen(one)),
  );
  if (lists.some(has)) return;
  const button = lists.findLast((one) => one.matches(EXPANDED) && isUncovered(one));
  const dialog = popups.some(has)
    ? undefined
    : popups.findLast((one) => one.matches('[aria-modal=true]'));
  ((button ?? dialog) as HTMLElement | undefined)?.focus({ preventScroll: true });
}
