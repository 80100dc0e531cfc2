// Finds what a page paints behind an element.
import { areaOf, intersect, type Rectangle } from '../../../../common/geometry.ts';
import { borderBoxOf, viewportRectangle } from '../../boxes.ts';
import { ancestorsOf, childrenOf, isA } from '../../tree.ts';

/** More than a page has behind one video, and few enough to test within a frame or two. */
const MAX_TESTED = 400;

export interface Surroundings {
  /** The elements to cut whole, with all that is in them. */
  whole: Element[];
  /**
   * Only these elements' backgrounds may be cut, since they hold the video or may hold its
   * controls.
   */
  containers: Element[];
  /** A full-screen element or a modal dialog, whose backdrop is behind it. */
  modal?: Element;
  above: Element[];
}

/** Hit testing is the only way to ask for the order of painting. */
function sideOf(
  element: Element,
  line: Element[],
  area: Rectangle,
): 'above' | 'beneath' | undefined {
  const untouchable = [element, line[0]].filter(
    (one) => one && getComputedStyle(one).pointerEvents === 'none',
  );
  const loans = untouchable.map((one) => one?.animate({ pointerEvents: 'auto' }, { fill: 'both' }));
  const root = element.getRootNode() as Document | ShadowRoot;
  const stack = root.elementsFromPoint(area.x + area.width / 2, area.y + area.height / 2);
  for (const loan of loans) loan?.cancel();

  // Seen from outside a shadow root, its host stands for what is in it.
  const anchor = line.find((one) => stack.includes(one));
  if (!anchor || !stack.includes(element)) return;
  return stack.indexOf(element) < stack.indexOf(anchor) ? 'above' : 'beneath';
}

function isLeaf(element: Element): boolean {
  const hasText = [...element.childNodes].some(
    (node) => isA(node, Text) && node.data.trim() !== '',
  );
  return (
    hasText ||
    isA(element, SVGElement) ||
    isA(element, HTMLMediaElement) ||
    childrenOf(element).length === 0
  );
}

export function findSurroundings(anchor: Element, hole: Rectangle): Surroundings {
  const line = [anchor, ...ancestorsOf(anchor)];
  const modal = line.find((element) => element.matches(':modal'));
  const ancestors = line.slice(1, modal ? line.indexOf(modal) + 1 : undefined);
  // All the rest is beneath a modal element, which is painted outside the root.
  const found: Surroundings = {
    whole: modal ? [document.documentElement] : [],
    containers: [...ancestors],
    modal,
    above: [],
  };
  const tested = intersect(hole, viewportRectangle());
  let testsLeft = MAX_TESTED;

  const visit = (element: Element): void => {
    if (line.includes(element) || element === document.head) return;
    const box = borderBoxOf(element);
    const overlap = intersect(box, tested);
    // An element with no size of its own may still hold positioned ones.
    if (areaOf(overlap) === 0 && areaOf(box) > 0) return;
    const side =
      areaOf(overlap) > 0 && testsLeft-- > 0 ? sideOf(element, line, overlap) : undefined;
    if (side === 'above') found.above.push(element);
    else if (side === 'beneath' && isLeaf(element)) found.whole.push(element);
    else {
      if (side === 'beneath') found.containers.push(element);
      if (getComputedStyle(element).display !== 'none') childrenOf(element).forEach(visit);
    }
  };
  if (areaOf(tested) > 0) ancestors.flatMap(childrenOf).forEach(visit);
  return found;
}
