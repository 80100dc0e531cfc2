// Moves the focus one step, or else scrolls, or else leaves the frame.
import { areaOf, fractionOf, partOf, WHOLE, type Rectangle } from '../../../../common/geometry.ts';
import { edgeFacing } from '../../../../common/nearness.ts';
import type { Direction } from '../../../../common/remote-messages.ts';
import { viewportRectangle, geometryOf } from '../../boxes.ts';
import type { Installed, RemoteHost } from '../../host.ts';
import { findAll, focusedElement, holds } from '../../tree.ts';
import { giveFocus } from './clicking.ts';
import { focusConcealed } from './concealed.ts';
import { scrollsPast } from './pinned.ts';
import type { Ring } from './ring.ts';
import { isVertical, pageScroller, reveal, scrollersOf, scrollOneStep } from './scrolling.ts';
import { FRAMES, isUncovered, partInView, shapeOf, targetsFrom } from './targets.ts';

export const isFrame = (element: Element): boolean => element.matches(FRAMES);

/** An `embed` or an `object` keeps the focus from its window, and an `embed` does not name that. */
function focusWindowOf(frame: Element): void {
  if (!frame.matches('embed, object')) return;
  const owners = findAll('iframe, frame, object') as HTMLIFrameElement[];
  for (const child of Array.from({ length: window.length }, (_none, index) => window[index])) {
    const owner = owners.find(({ contentWindow }) => contentWindow === child);
    if (owner && owner !== frame) continue;
    child?.focus();
    if (focusedElement() === frame) return;
  }
}

/** From fractions of a frame's viewport to pixels of this one. */
export const outOfFrame = (frame: Element, box: Rectangle): Rectangle =>
  partOf(geometryOf(frame).box, box);

function boxInView(element: Element | undefined): Rectangle | undefined {
  const box = element && partInView(shapeOf(element));
  return box && areaOf(box) > 0 ? box : undefined;
}

function* scrollersFor(focused: Element | undefined, direction: Direction): Generator<Element> {
  const own = focused ? scrollersOf(focused, direction) : [];
  yield* own;
  // The text to read may be in a scroller that holds nothing to focus.
  const middle = document.elementFromPoint(innerWidth / 2, innerHeight / 2);
  yield* scrollersOf(middle, direction).filter((one) => !own.includes(one));
}

export class Mover {
  /** Whether the arrows have ever moved the focus from one element to another. */
  hasMovedOn = false;

  /** What the running move keeps out of. */
  private avoided?: Element;
  private readonly deadEnds = new WeakSet<Element>();
  private lastEntered?: { frame: HTMLElement; previous?: HTMLElement };
  private lastChosen?: WeakRef<Element>;

  constructor(
    private readonly host: RemoteHost,
    private readonly ring: Ring | undefined,
    private readonly childWithoutPreload: (frame: Element) => Installed | undefined,
  ) {}

  /** Whether the arrows have ever focused anything. */
  get hasFocused(): boolean {
    return this.lastChosen !== undefined;
  }

  move(direction: Direction): void {
    const focused = focusedElement();
    const last = this.lastChosen?.deref() as HTMLElement | undefined;
    if (focused || window !== top) this.moveOn(direction, focused);
    // The page has dropped the focus, as when it closes a light box.
    else if (last && isUncovered(shapeOf(last)) && this.focus(last, direction)) return;
    // The first press focuses the first thing in view, except that up may scroll or go to the bars.
    else if (direction !== 'up' || !this.moveOn('up')) this.start(direction);
  }

  /** Moves as if the control had the focus, and nothing in it could. False if nothing has moved. */
  movePast(control: Element, direction: Direction): boolean {
    const focused = focusedElement();
    const isWhole = control === document.documentElement;
    this.avoided = control;
    const hasMoved = isWhole
      ? this.leave(direction)
      : this.moveOn(direction, control as HTMLElement);
    this.avoided = undefined;
    // After a scroll, the control is still let go of.
    return hasMoved && (focusedElement() !== focused || !document.hasFocus());
  }

  /** A map keeps the arrows that would lead to the buttons on it. */
  moveInto(container: Element): void {
    const box = boxInView(container);
    if (box) this.focusNext(edgeFacing(box, 'down'), 'down', container, container);
  }

  /** Whether the arrows last led to this element, which they do not in a TV app. */
  hasChosen(element: Element): boolean {
    return this.lastChosen?.deref() === element;
  }

  /** A slider in a player's bar may have nothing above or below it, only beside it. */
  leaveSlider(slider: HTMLElement, direction: Direction): void {
    if (!this.moveOn(direction, slider)) this.moveOn(direction === 'up' ? 'left' : 'right', slider);
  }

  /** `box` is where the focus comes from, in fractions of the viewport. */
  arrive(direction: Direction, box?: Rectangle): void {
    const viewport = viewportRectangle();
    const last = focusedElement();
    // Between the bars and the page, the focus returns to where it was.
    if (!box && last && boxInView(last) && this.focus(last, direction, undefined)) return;
    const edge = edgeFacing(viewport, direction, box && partOf(viewport, box));
    if (this.focusNext(edge, direction, pageScroller())) return;
    if (window !== top) this.host.ask({ is: 'leave', direction, box });
  }

  /** The box is in fractions of the focused frame's viewport. */
  comeOutOfFrame(direction: Direction, box = WHOLE): void {
    const frame = focusedElement();
    if (!frame || !isFrame(frame)) return;
    // Start from the frame's far edge, or what lies beside the frame would count as ahead.
    const whole = geometryOf(frame).box;
    const [start, length] = isVertical(direction)
      ? (['x', 'width'] as const)
      : (['y', 'height'] as const);
    this.moveOn(direction, frame, () => {
      const inner = outOfFrame(frame, box);
      const seen = boxInView(frame);
      return (
        seen && { ...seen, [start]: inner[start], [length]: Math.min(inner[length], whole[length]) }
      );
    });
  }

  /** Makes the last move again, past the frame that it entered. */
  turnBack(direction: Direction): void {
    const { frame, previous } = this.lastEntered ?? {};
    if (!frame || frame !== focusedElement()) return;
    this.deadEnds.add(frame);
    window.focus();
    frame.blur();
    previous?.focus({ preventScroll: true });
    this.move(direction);
  }

  private start(direction: Direction): void {
    const top = edgeFacing(viewportRectangle(), 'down');
    if (!this.focusNext(top, 'down', pageScroller()) && direction !== 'up') this.moveOn(direction);
  }

  /** Returns false if the focus did not move and nothing scrolled. */
  private moveOn(
    direction: Direction,
    focused?: HTMLElement,
    originInView = (): Rectangle | undefined => boxInView(focused),
  ): boolean {
    const viewport = viewportRectangle();
    const isUpWithoutFocus = !focused && direction === 'up';
    const focusNextIn = (scroller: Element): boolean =>
      !isUpWithoutFocus &&
      this.focusNext(
        originInView() ?? edgeFacing(viewport, direction),
        direction,
        scroller,
        focused,
      );

    const bringsOut = (): boolean =>
      !!focused && !this.avoided && this.note(focusConcealed(focused, direction), focused);
    if (!isVertical(direction) && bringsOut()) return true;

    for (const scroller of scrollersFor(focused, direction)) {
      if (focusNextIn(scroller)) return true;
      if (!scrollOneStep(scroller, direction)) continue;
      focusNextIn(scroller);
      return true;
    }
    return (isVertical(direction) && bringsOut()) || this.leave(direction, originInView());
  }

  private leave(direction: Direction, origin?: Rectangle): boolean {
    const box = origin && fractionOf(viewportRectangle(), origin);
    return this.host.ask({ is: 'leave', direction, box });
  }

  private focusNext(
    origin: Rectangle,
    direction: Direction,
    within: Element,
    focused?: Element,
  ): boolean {
    const admits = (element: Element): boolean =>
      !holds(element, focused) &&
      !holds(this.avoided, element) &&
      !this.deadEnds.has(element) &&
      (within === pageScroller() || (element !== within && holds(within, element))) &&
      !(focused && scrollsPast(element, direction, focused));
    for (const target of targetsFrom(origin, direction, admits)) {
      if (this.focus(target, direction, origin)) return true;
    }
    return false;
  }

  private focus(target: HTMLElement, direction: Direction, origin?: Rectangle): boolean {
    const previous = focusedElement();
    this.ring?.show(target);
    giveFocus(target);
    // The page may pass the focus on by itself.
    if (target !== previous && focusedElement() === previous) {
      this.ring?.show();
      return false;
    }
    if (isFrame(target)) this.enter(target, direction, previous, origin);
    else reveal(shapeOf(target), direction);
    return this.note(target, previous);
  }

  private note(target: Element | undefined, previous?: Element): boolean {
    if (!target) return false;
    this.ring?.show();
    this.lastChosen = new WeakRef(target);
    this.hasMovedOn ||= previous !== undefined;
    return true;
  }

  private enter(
    frame: HTMLElement,
    direction: Direction,
    previous?: HTMLElement,
    origin?: Rectangle,
  ): void {
    const box = origin && fractionOf(geometryOf(frame).box, origin);
    const child = this.childWithoutPreload(frame);
    this.lastEntered = { frame, previous };
    reveal(frame, direction);
    focusWindowOf(frame);
    if (child) child.handleCommand({ is: 'arrive', direction, box });
    else this.host.ask({ is: 'enter', direction, box });
  }
}
