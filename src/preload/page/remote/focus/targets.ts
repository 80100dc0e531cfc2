// What the arrows can focus, and which of it lies next in a direction.
import { areaOf, intersect, type Rectangle } from '../../../../common/geometry.ts';
import { costOfMove } from '../../../../common/nearness.ts';
import type { Direction } from '../../../../common/remote-messages.ts';
import { borderBoxOf, seenPartOf, viewportRectangle } from '../../boxes.ts';
import { ancestorsOf, findAll, holds } from '../../tree.ts';
import { hasHand, isListOfItems, looksClickable, SAYS_CLICKABLE } from './clickable.ts';
import { elementsInView } from './in-view.ts';

/** An `embed` or an `object` is a frame when it shows a document, such as a PDF. */
export const FRAMES = `iframe, frame, :is(embed[src], object[data]):not([type^=image], [type^=video],
  [type^=audio], [src$='.svg'], [data$='.svg'])`;
const CONTROLS = `a[href], button, input, select, textarea, summary, ${FRAMES}, [tabindex],
  audio[controls], video[controls], [contenteditable]:read-write`;
const FOCUSABLE = `:is(${CONTROLS}):not(:disabled, [tabindex^="-"], body)`;

/** Where in an element to look for what covers it. */
const SPOTS = [
  [0.5, 0.5],
  [0.1, 0.1],
  [0.9, 0.1],
  [0.1, 0.9],
  [0.9, 0.9],
] as const;

export const isFocusable = (element: Element): boolean => element.matches(FOCUSABLE);

/** Whether Tab could reach the element, as far as its style goes. */
export const isRendered = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true });

export const isPainted = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true, opacityProperty: true });

export const partInView = (element: Element, box = borderBoxOf(element)): Rectangle =>
  intersect(seenPartOf(element, box), viewportRectangle());

export const fillsView = (element: Element, share = 0.9): boolean =>
  areaOf(partInView(element)) >= share * innerWidth * innerHeight;

/** All that Tab reaches, in view or not. */
export const tabStopsIn = (root: ParentNode = document): Element[] =>
  findAll(FOCUSABLE, root).filter(isRendered);

export const hasTabStopOutside = (control: Element): boolean =>
  findAll(FOCUSABLE).some((one) => !holds(control, one) && isRendered(one));

const isField = ({ localName }: Element): boolean =>
  localName === 'input' || localName === 'textarea' || localName === 'select';

/**
 * The element that the viewer sees. A styled checkbox is often hidden behind its label, and an
 * editor takes its keys in a hidden field.
 */
export function shapeOf(element: Element): Element {
  if (!isField(element)) return element;
  const box = borderBoxOf(element);
  const label = (element as HTMLInputElement).labels?.[0];
  if (label) return isPainted(element) && areaOf(box) >= 16 ? element : label;
  const parent = element.parentElement;
  if (!parent || !isRendered(element)) return element;
  const isTiny = Math.min(box.width, box.height, parent.clientHeight || Infinity) < 4;
  const isFolded = parent.clientHeight === 0 && getComputedStyle(parent).overflowY === 'hidden';
  if (!isTiny && !isFolded && getComputedStyle(element).opacity !== '0') return element;
  const shape = ancestorsOf(element).find(
    (one) => Math.min(one.clientWidth, one.clientHeight) >= 16,
  );
  if (!shape || shape.matches('form, body, html')) return element;
  // A field that is put far away from plain text is there to catch robots.
  const isAround =
    box.x >= borderBoxOf(shape).x - 2 || looksClickable(shape) || element.role === 'combobox';
  return isAround ? shape : element;
}

export function isUncovered(shape: Element, box = borderBoxOf(shape)): boolean {
  const { x, y, width, height } = partInView(shape, box);
  if (width < 2 || height < 2 || !isPainted(shape)) return false;
  const root = shape.getRootNode() as Document | ShadowRoot;
  return SPOTS.some(([across, down]) => {
    const hit = root.elementFromPoint(x + width * across, y + height * down);
    if (!hit) return false;
    if (holds(shape, hit) || hit.closest('label')?.control === shape) return true;
    // Slotted text counts as its shadow root's host, and a control may let the cursor through.
    const isSeeThrough =
      shape.querySelector('slot') ?? getComputedStyle(shape).pointerEvents === 'none';
    return isSeeThrough && holds(hit, shape);
  });
}

/** Whether the element is there to be clicked, and offers Tab no way to it. */
function isOnlyClickable(element: Element): boolean {
  const saysSo = element.matches(SAYS_CLICKABLE);
  if (!saysSo && !hasHand(element)) return false;
  const ancestors = ancestorsOf(element);
  const [parent] = ancestors;
  const isPart = parent !== undefined && hasHand(parent) && !isListOfItems(parent);
  if (!saysSo && (isPart || isListOfItems(element))) return false;
  if (element.matches(`${CONTROLS}, html, body, option, [aria-disabled=true]`)) return false;
  if (fillsView(element) || ancestors.some((one) => one.matches('a[href], button, summary')))
    return false;
  const control = element.closest('label')?.control;
  if (control)
    return element.localName === 'label' && !isRendered(control) && !control.matches(':disabled');
  return saysSo || !findAll(CONTROLS, element).some(isRendered);
}

/** A player hides its controls while it plays, and shows them when one gets the focus. */
function hiddenControlOf(video: Element): Element | undefined {
  const area = areaOf(borderBoxOf(video));
  const player = ancestorsOf(video).findLast(
    (one) => !one.matches('html, body') && areaOf(borderBoxOf(one)) <= 1.2 * area,
  );
  const controls = player?.matches(':focus-within') === false ? tabStopsIn(player) : [];
  return controls.some((one) => isPainted(one)) ? undefined : controls[0];
}

function targetAt(element: Element, box: Rectangle): Element | undefined {
  if (isFocusable(element) || isOnlyClickable(element))
    return isUncovered(shapeOf(element), box) ? element : undefined;
  if (element.localName !== 'video' || !isPainted(element)) return;
  return hiddenControlOf(element);
}

/** A link that wraps has a box on each line. */
function boxesOf(element: Element, box: DOMRect): DOMRect[] {
  const mayDiffer = isField(element) || (element.localName === 'a' && box.height > 24);
  return mayDiffer ? [...shapeOf(element).getClientRects()] : [box];
}

/**
 * Yields the visible targets in that direction, the nearest first. Each element is examined only
 * when its turn comes.
 */
export function* targetsFrom(
  origin: Rectangle,
  direction: Direction,
  admits: (element: Element) => boolean,
): Generator<HTMLElement> {
  const moves: { element: Element; box: DOMRect; cost: number }[] = [];
  for (const [element, whole] of elementsInView()) {
    for (const box of boxesOf(element, whole)) {
      const cost = costOfMove(origin, box, direction);
      if (cost !== undefined) moves.push({ element, box, cost });
    }
  }
  for (const { element, box } of moves.sort((a, b) => a.cost - b.cost)) {
    const target = targetAt(element, box);
    if (target && admits(target)) yield target as HTMLElement;
  }
}
