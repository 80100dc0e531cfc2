// Finds the elements that are in view. Asking each of 10,000 for its box takes several frames, so
// this passes over what lies far away.
import { ancestorsOf, childListsOf, focusedElement } from '../../tree.ts';

/** A longer list of children is sampled. */
const LONG_LIST = 200;
/** How many elements that lie out of view are searched for one that floats into it. */
const MAX_FAR_ELEMENTS = 300;
/** Where dialogs, headers and banners are, in fractions of the viewport. */
const FLOATING_SPOTS = [
  [0.5, 0.5],
  [0.5, 0.02],
  [0.5, 0.96],
  [0.04, 0.92],
  [0.96, 0.92],
] as const;

class Search {
  readonly found = new Map<Element, DOMRect>();

  private readonly visited = new Set<Element>();
  private readonly far: Element[] = [];
  private readonly width = innerWidth;
  private readonly height = innerHeight;

  visit(element: Element): void {
    if (this.visited.has(element)) return;
    this.visited.add(element);
    const box = element.getBoundingClientRect();
    const { top, bottom, left, right } = box;
    const isIn = top < this.height && bottom > 0 && left < this.width && right > 0;
    // A hidden field may stand for something that is in view.
    if (isIn || 'form' in element) this.found.set(element, box);
    const isEmpty = top === bottom || left === right;
    if (isIn || (isEmpty && getComputedStyle(element).display !== 'none'))
      this.visitChildren(element);
    else if (!isEmpty) this.far.push(element);
  }

  visitChildren(parent: Element): void {
    for (const children of childListsOf(parent)) {
      const last = children.length - 1;
      const stride = last < LONG_LIST ? last + 1 : Math.ceil(Math.sqrt(last));
      for (let start = 0; start <= last; start += stride) {
        const end = Math.min(start + stride - 1, last);
        if (last >= LONG_LIST && this.liesApart(children[start], children[end])) continue;
        for (let at = start; at <= end; at++) this.visit(children[at] as Element);
      }
    }
  }

  /** The shallowest come first, since that is where pages put what is fixed. False if it gave up. */
  visitFarElements(): boolean {
    const limit = this.visited.size + MAX_FAR_ELEMENTS;
    for (const element of this.far) {
      if (this.visited.size >= limit) return false;
      this.visitChildren(element);
    }
    return true;
  }

  /** Whether a run of siblings is in order, and all on one side of the viewport. */
  private liesApart(first?: Element, last?: Element): boolean {
    const [a, b] = [first?.getBoundingClientRect(), last?.getBoundingClientRect()];
    if (!a?.height || !b?.height || b.top < a.top) return false;
    if (a.top >= this.height || (a.bottom <= 0 && b.bottom <= 0)) return true;
    return a.top === b.top && b.left > a.left && (a.left >= this.width || b.right <= 0);
  }
}

/** Each element with its box. */
export function elementsInView(): Map<Element, DOMRect> {
  const search = new Search();
  search.visitChildren(document.documentElement);
  const spots = search.visitFarElements() ? [] : FLOATING_SPOTS;
  const hits = spots.map(([x, y]) => document.elementFromPoint(x * innerWidth, y * innerHeight));
  for (const known of [focusedElement(), ...hits]) {
    if (known) for (const element of [known, ...ancestorsOf(known)]) search.visit(element);
  }
  return search.found;
}
