// Decides whether an arrow is the page's, or moves the focus.
import type { Direction } from '../../../../common/remote-messages.ts';
import type { RemoteHost } from '../../host.ts';
import { ancestorsOf, findAll, focusedElement, holds, isA } from '../../tree.ts';
import type { ActiveField } from '../active-field.ts';
import { holdsText, inputTypeOf, isCaretAt } from '../fields.ts';
import type { Mover } from '../focus/mover.ts';
import { afterListeners, swallow, usedByMullion, type Reaction } from '../own-handling.ts';
import type { Ring } from '../focus/ring.ts';
import { isForward, isVertical } from '../focus/scrolling.ts';
import { hasTabStopOutside, shapeOf } from '../focus/targets.ts';
import { groupOf, OPENS_POPUP, usesArrows, type Hold } from './hold.ts';
import type { Later } from './later.ts';
import { isMarkedAsFocused, type OwnFocus } from './own-focus.ts';

const SLIDER = ':is([role=slider], input[type=range]):not([aria-orientation=vertical])';

export interface KeyDependencies {
  host: RemoteHost;
  activeField: ActiveField;
  mover: Mover;
  ring: Ring | undefined;
  hold: Hold;
  ownFocus: OwnFocus;
  later: Later;
}

interface Press {
  event: KeyboardEvent;
  direction: Direction;
  focused?: HTMLElement;
}

export class Arrows {
  /** The axes along which the page has moved the focus from one control to another. */
  private readonly axesOfThePage = new Set<boolean>();
  private hasMetControl = false;
  /** Whether the page's own focus has kept the last arrow from moving Chromium's. */
  hasMetOwnFocus = false;

  constructor(private readonly frame: KeyDependencies) {}

  /** A TV app moves the focus every way itself, and has never left that to Mullion. */
  get isApp(): boolean {
    return this.axesOfThePage.size === 2 && !this.frame.mover.hasMovedOn;
  }

  /** Whether the page is an ordinary one, on which it is a control that keeps an arrow. */
  get isOrdinary(): boolean {
    return !this.isApp && (this.hasMetControl || this.frame.mover.hasFocused);
  }

  handle(event: KeyboardEvent, direction: Direction): void {
    const { mover, hold } = this.frame;
    const focused = focusedElement();
    const press = { event, direction, focused };
    const released = hold.releasedControl;
    if (this.isApp && !released) return;
    if (focused && usesArrows(focused)) this.hasMetControl = true;

    // A page's own slider takes all four arrows, though two are enough for it.
    const leavesSlider =
      isVertical(direction) && focused?.matches(SLIDER) && mover.hasChosen(focused);
    if (released) {
      swallow(event);
      if (mover.movePast(released, direction)) hold.end();
    } else if (leavesSlider || hold.bypasses(focused)) {
      swallow(event);
      this.move(press);
    } else if (!this.isForText(press)) {
      afterListeners(event, (handling, reaction) => {
        if (handling === 'none') this.handleIgnored(press, reaction);
        else if (!usedByMullion.has(event)) this.handleKept(press, reaction);
      });
    }
  }

  private handleIgnored(press: Press, { hasRead }: Reaction): void {
    const { mover, hold, ownFocus } = this.frame;
    const { event, direction, focused } = press;
    if (focused && this.isForControl(focused, direction, event)) {
      if (focused.matches(SLIDER)) hold.keep(focused);
      return;
    }
    event.preventDefault();
    const isPages = !focused || !(mover.hasChosen(focused) || usesArrows(focused));
    const avoided = isPages ? ownFocus.areaToAvoid(direction, hasRead, focused) : undefined;
    this.hasMetOwnFocus = avoided !== undefined;
    if (avoided) mover.movePast(avoided, direction);
    else if (focused && hasRead && isPages && isMarkedAsFocused(focused)) this.moveFromMark(press);
    else this.move(press);
  }

  private handleKept(press: Press, reaction: Reaction): void {
    const { hold } = this.frame;
    const { event, direction, focused } = press;
    const { preventedBy } = reaction;
    const listener =
      isA(preventedBy, Element) && !preventedBy.matches('html, body') ? preventedBy : undefined;
    // An app listens on the whole page, and a control on itself.
    if (listener && !this.isOrdinary) this.hasMetControl ||= hasTabStopOutside(listener);
    hold.keep(focused, listener);
    if (reaction.hasMovedFocus) this.noteMove(focused, direction);
    else if (reaction.nodes.length > 0) this.noteChange(press, reaction);
    else if (focused && this.isOrdinary && !event.repeat)
      this.moveIfUnchanged(press, focused, listener);
  }

  private moveIfUnchanged(press: Press, focused: HTMLElement, listener?: Element): void {
    const { hold, later } = this.frame;
    const shape = shapeOf(focused);
    // What a control draws on a canvas cannot be seen from here.
    if (shape.localName === 'canvas' || findAll('canvas', shape).length > 0) return;
    const around =
      (listener === focused ? undefined : listener) ?? groupOf(focused) ?? ancestorsOf(shape)[0];
    const control = around?.matches('body') === false ? around : shape;
    later.wait(({ nodes, hasMovedFocus }) => {
      if (hasMovedFocus) hold.keep(focused, listener);
      else if (!nodes.some((node) => node === document || holds(control, node))) this.move(press);
    });
  }

  private noteMove(from: HTMLElement | undefined, direction: Direction): void {
    const group = from && groupOf(from);
    const isInControl = from?.matches(OPENS_POPUP) || (group && holds(group, focusedElement()));
    if (!isInControl) this.axesOfThePage.add(isVertical(direction));
    if (this.isApp) this.frame.ring?.hide();
  }

  private noteChange({ direction, focused }: Press, reaction: Reaction): void {
    const { mover, ownFocus, ring } = this.frame;
    const isInside = (node: Node): boolean => focused !== node && holds(focused, node);
    if (
      focused &&
      (!mover.hasChosen(focused) || usesArrows(focused) || reaction.nodes.some(isInside))
    )
      return;
    // The focus that the arrows have put among the app's items is a second one.
    if (!ownFocus.follow(direction, reaction) || !focused || !ownFocus.holds(focused)) return;
    focused.blur();
    ring?.hide();
  }

  /**
   * An app may give Chromium's focus to the item that it has marked. Unlike a mark that only styles
   * the focus, that one stays when the focus goes.
   */
  private moveFromMark(press: Press): void {
    const { focused } = press;
    this.move(press);
    if (!focused || focusedElement() === focused) return;
    this.frame.later.wait(() => {
      if (!isMarkedAsFocused(focused)) return;
      this.frame.ring?.hide();
      focused.focus();
    });
  }

  private move({ direction, focused }: Press): void {
    const { mover, hold } = this.frame;
    // A video's bar takes left and right, as a slider does.
    const isSlider = focused?.matches(`${SLIDER}, video[controls]:not(:fullscreen)`);
    if (focused && isSlider && isVertical(direction)) mover.leaveSlider(focused, direction);
    else mover.move(direction);
    if (focusedElement() !== focused) hold.end();
  }

  /** The virtual keyboard's arrows never leave their text. */
  private isForText({ focused }: Press): boolean {
    return focused !== undefined && holdsText(focused) && this.frame.host.ask({ is: 'is-typed' });
  }

  /** Whether Chromium's own control gets this arrow. One that would change nothing moves on. */
  private isForControl(control: HTMLElement, direction: Direction, event: KeyboardEvent): boolean {
    const end = isForward(direction) ? 'end' : 'start';
    if (holdsText(control)) {
      const hasLines = control.localName !== 'input' || !isVertical(direction);
      return hasLines && this.frame.activeField.isWorkingIn(control) && !isCaretAt(control, end);
    }
    if (inputTypeOf(control) !== 'range' || isVertical(direction)) return false;
    const { valueAsNumber: value, min, max } = control as HTMLInputElement;
    const rises = (end === 'end') === control.matches(':dir(ltr)');
    return event.repeat || value !== Number(rises ? max || 100 : min);
  }
}
