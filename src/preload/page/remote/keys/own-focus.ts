// A TV app may draw a focus of its own, and leave Chromium's alone. The arrows must add no second.
import type { Direction } from '../../../../common/remote-messages.ts';
import { findAll, holds, isA } from '../../tree.ts';
import type { Reaction } from '../own-handling.ts';
import { isVertical } from '../focus/scrolling.ts';
import { isPainted, partInView } from '../focus/targets.ts';
import { commonAncestorOf } from './hold.ts';

const MARKS = '[data-focused]:not([data-focused=false]), [focused]';
const FOCUS_CLASS = /^(?!.*(:|(un|not?)[-_]?focus))(.*focuss?ed.*|focus|.*(is|has)[-_]?focus)$/i;
/** Smaller things, such as a carousel's dots, are no items to choose. */
const MIN_ITEM_SIZE = 24;

export const isMarkedAsFocused = (element: Element): boolean =>
  element.matches(MARKS) || [...element.classList].some((name) => FOCUS_CLASS.test(name));

function isItem(element: Element): boolean {
  const { width, height } = partInView(element);
  return Math.min(width, height) >= MIN_ITEM_SIZE && isPainted(element);
}

/** Two items side by side that have changed alike, as when a highlight goes from one to the other. */
function highlightIn({ records }: Reaction): Element[] | undefined {
  const byName = new Map<string | null, Element[]>();
  for (const { target, attributeName: name, addedNodes } of records.slice(0, 100)) {
    const changed = name ? [target] : [...addedNodes].slice(0, 2);
    const items = changed.filter((node) => isA(node, Element)).filter(isItem);
    byName.set(name, [...(byName.get(name) ?? []), ...items]);
  }
  return [...byName.values()]
    .map((items) =>
      items.filter((one) => !items.some((other) => other !== one && holds(one, other))),
    )
    .find((items) => new Set(items).size >= 2);
}

export class OwnFocus {
  /** What the page has moved a highlight in, and whether up and down or sideways. */
  private area?: Element;
  private readonly axes = new Set<boolean>();
  /** The arrows that have left a mark where it was. After all four, the mark is only a name. */
  private readonly ignored = new Set<Direction>();
  private isMarkProven = false;

  /** Whether the page shows a highlight that it has moved. */
  get hasHighlight(): boolean {
    return this.area !== undefined && isItem(this.area);
  }

  holds(element: Element): boolean {
    return holds(this.area, element);
  }

  /** Returns true if the page's reaction to the arrow was to move a highlight. */
  follow(direction: Direction, reaction: Reaction): boolean {
    this.isMarkProven ||= reaction.nodes.some((one) => isA(one, Element) && isMarkedAsFocused(one));
    const items = highlightIn(reaction);
    if (!items) return false;
    if (!this.hasHighlight) this.axes.clear();
    this.area = commonAncestorOf(this.hasHighlight && this.area ? [this.area, ...items] : items);
    this.axes.add(isVertical(direction));
    return true;
  }

  /** Whether the page has marked an element as focused, in `within` and without Chromium's focus. */
  hasMark(within?: Element): boolean {
    if (this.ignored.size === 4 && !this.isMarkProven) return false;
    const marked = findAll(`${MARKS}, [class*=focus i]`, within ?? document.body);
    return marked.some((one) => isMarkedAsFocused(one) && isItem(one));
  }

  /**
   * For an arrow that the page has left alone. Returns what the focus must stay out of: all of a TV
   * app, or a gallery that only goes sideways.
   */
  areaToAvoid(direction: Direction, hasRead: boolean, focused?: Element): Element | undefined {
    if (hasRead && this.hasMark(focused)) {
      this.ignored.add(direction);
      return document.documentElement;
    }
    if (!this.hasHighlight) return;
    return this.axes.has(isVertical(direction)) ? document.documentElement : this.area;
  }
}
