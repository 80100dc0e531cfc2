// What back does on a page that leaves it alone: it closes, lets go or leaves, in that order.
import { findAll, focusedElement, holds, isA } from '../../tree.ts';
import { afterListeners } from '../own-handling.ts';
import { fillsView, isUncovered, tabStopsIn } from '../focus/targets.ts';
import type { Arrows, KeyDependencies } from './arrows.ts';
import { isPlainButton } from './hold.ts';
import { DIALOG, focusForEscape, LISTS, openPopups } from './popups.ts';

/** By then a popup has closed, however it is animated. */
const CLOSING_MS = 1000;

/** An app that draws all it has on a canvas shows its reaction to a key only there. */
const isCanvasApp = (): boolean =>
  findAll('canvas').some(
    (canvas) =>
      fillsView(canvas, 0.25) &&
      tabStopsIn().every((one) => holds(one, canvas) || !isUncovered(one)),
  );

/** A dialog that is still opening may ignore Escape. */
const isMoving = (popup: Element): boolean =>
  popup.matches(DIALOG) &&
  popup
    .getAnimations({ subtree: true })
    .some((one) => one.playState === 'running' && one.effect?.getTiming().iterations === 1);

export class Back {
  /** How often back has been pressed with no other key between. */
  private presses = 0;
  /** The popups that were open at these presses, which Escape has not closed so far. */
  private tried?: { popups: Element[]; at: number; count: number };

  constructor(
    private readonly frame: KeyDependencies,
    private readonly arrows: Arrows,
  ) {}

  readonly reset = (): void => {
    this.presses = 0;
    this.tried = undefined;
  };

  handle(event: KeyboardEvent): void {
    this.frame.host.ask({ is: 'back', step: 'seen' });
    if (event.repeat) return;
    this.presses++;
    afterListeners(event, (handling, { hasRead }) => {
      if (handling !== 'none') this.reset();
      else if (document.fullscreenElement && !this.hasPopupIn(document.fullscreenElement))
        void document.exitFullscreen();
      else this.close(() => this.letGoOrLeave(hasRead));
    });
  }

  private hasPopupIn(element: Element): boolean {
    const popups = openPopups(focusedElement()).filter((one) => one !== element);
    return !this.tried && popups.some((one) => holds(element, one));
  }

  private close(otherwise: () => void): void {
    const { hold, later } = this.frame;
    const focused = focusedElement();
    const popups = openPopups(focused);
    // Tabs or an editor in a dialog are let go of before the dialog is closed. Its buttons are not.
    const control = !isPlainButton(focused) && this.heldControl();
    const isAround = (one: Element): boolean =>
      (one.matches(DIALOG) || fillsView(one)) &&
      !!control &&
      one !== control &&
      holds(one, control);
    if (control && popups.some(isAround) && !popups.some((one) => one.matches(LISTS))) {
      hold.release(control);
      return;
    }
    if (popups.length === 0 || this.staysOpen(popups)) {
      otherwise();
      return;
    }
    const wasHeld = hold.hasKeptArrow;
    focusForEscape(popups, focused);
    later.wait(
      ({ nodes }) => {
        const left = openPopups(focusedElement());
        const touches = (node: Node): boolean =>
          isA(node, Element) && popups.some((one) => holds(one, node) || holds(node, one));
        const isClosing =
          nodes.some(touches) || popups.some((one) => !left.includes(one) || isMoving(one));
        if (!isClosing) {
          focused?.focus({ preventScroll: true });
          otherwise();
          return;
        }
        // The next arrow would open a menu again.
        const button = focusedElement();
        if (wasHeld && button && popups.includes(button) && !left.includes(button))
          hold.release(button);
      },
      { is: 'back', step: 'escape' },
    );
  }

  /** A dialog may answer Escape with a shake, or be changing all the time. */
  private staysOpen(popups: Element[]): boolean {
    const { tried } = this;
    const isSame =
      tried?.popups.length === popups.length && popups.every((one) => tried.popups.includes(one));
    if (isSame) return ++tried.count > 2 || performance.now() - tried.at >= CLOSING_MS;
    this.tried = { popups, at: performance.now(), count: 1 };
    return false;
  }

  private heldControl(): Element | undefined {
    const { hold, host } = this.frame;
    const isAppsFocus = this.arrows.isApp || (hold.hasMovedFocus && !this.arrows.isOrdinary);
    return host.settings.arrows && !isAppsFocus ? hold.control() : undefined;
  }

  private letGoOrLeave(hasRead: boolean): void {
    const { hold, host } = this.frame;
    const control = this.heldControl();
    if (document.fullscreenElement) void document.exitFullscreen();
    else if (control) hold.release(control);
    else if (hasRead && !hold.releasedControl && isCanvasApp())
      host.ask({ is: 'back', step: this.presses > 1 ? 'canvas-again' : 'canvas' });
    else host.ask({ is: 'back', step: 'unhandled' });
  }
}
