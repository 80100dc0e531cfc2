// What the arrows, OK and back do on a page that leaves them alone.
import { VIEWER_MARK } from '../../../../common/pdf-dom.ts';
import { directionOfKey, type Direction } from '../../../../common/remote-messages.ts';
import { focusedElement } from '../../tree.ts';
import { looksClickable } from '../focus/clickable.ts';
import { click, hasLentFocus } from '../focus/clicking.ts';
import { inputTypeOf, takesTyping } from '../fields.ts';
import { afterListeners, swallow } from '../own-handling.ts';
import { Arrows, type KeyDependencies } from './arrows.ts';
import { Back } from './back.ts';
import { Hold, OPENS_POPUP } from './hold.ts';
import { Later } from './later.ts';
import { OwnFocus } from './own-focus.ts';
import { openPopups } from './popups.ts';

/** Chromium has a use for Enter in these. */
const NATIVE = 'a[href], button, input, select, textarea, summary, video, audio, :read-write';
/** ARIA works these by the space bar, which a remote lacks. */
const TICKS = '[role=checkbox], [role=radio], [role=switch]';

const isPdfViewer = (): boolean => document.firstElementChild?.hasAttribute(VIEWER_MARK) === true;

export class Keys {
  private readonly frame: KeyDependencies;
  private readonly arrows: Arrows;
  private readonly back: Back;

  constructor(given: Pick<KeyDependencies, 'host' | 'activeField' | 'mover' | 'ring'>) {
    const [hold, later] = [new Hold(given.ring), new Later(given.host)];
    this.frame = { ...given, hold, later, ownFocus: new OwnFocus() };
    this.arrows = new Arrows(this.frame);
    this.back = new Back(this.frame, this.arrows);
  }

  /** Whether the page shows a focus of its own, which the focus from the bars must not join. */
  get hasOwnFocus(): boolean {
    return !focusedElement() && this.arrows.hasMetOwnFocus;
  }

  readonly handleKeyDown = (event: KeyboardEvent): void => {
    const { host, later, hold, activeField } = this.frame;
    const { key, isTrusted, altKey, ctrlKey, metaKey, shiftKey } = event;
    // Back sends Escape.
    if (!isTrusted || key === 'Escape') return;
    later.cancel();
    const direction = directionOfKey(key);
    const isBack = key === 'BrowserBack' || key === 'GoBack';
    if (!isBack) this.back.reset();
    if (!(direction || isBack || key === 'Enter')) hold.enter();
    else if (altKey || ctrlKey || metaKey || shiftKey) return;
    else if (isPdfViewer()) this.handleInPdf(event, direction, isBack);
    else if (host.ask({ is: 'is-tv-app' })) {
      // Nothing else could type into a TV app's ordinary field.
      if (key !== 'Enter') return;
      afterListeners(event, (handling) => {
        if (handling === 'none' && activeField.handleOk(event)) event.preventDefault();
      });
    } else if (isBack) this.back.handle(event);
    else if (!direction) this.handleOk(event);
    else if (host.settings.arrows) this.arrows.handle(event, direction);
  };

  readonly handleMouseDown = ({ isTrusted }: Event): void => {
    if (!isTrusted) return;
    this.frame.ring?.hide();
    this.frame.hold.end();
    this.back.reset();
  };

  /** The page has had its time to react to a key. */
  handleSettled(): void {
    this.frame.later.finish();
  }

  /** Whether OK may do something here before the page has it, or without the page having it. */
  actsFirstOnOk(focused: HTMLElement | undefined): boolean {
    return (
      this.frame.hold.releasedControl !== undefined ||
      takesTyping(focused) ||
      this.isBesideHighlight(focused)
    );
  }

  private isBesideHighlight(focused: HTMLElement | undefined): boolean {
    const { mover, ownFocus } = this.frame;
    return !!focused?.matches('a, button') && ownFocus.hasHighlight && mover.hasChosen(focused);
  }

  /** The viewer prevents each key that it uses. Guesses would take it for an app on a canvas. */
  private handleInPdf(
    event: KeyboardEvent,
    direction: Direction | undefined,
    isBack: boolean,
  ): void {
    const { host, mover } = this.frame;
    if (isBack) host.ask({ is: 'back', step: 'seen' });
    afterListeners(event, (handling) => {
      if (isBack && !event.repeat) host.ask({ is: 'back', step: 'unhandled' });
      if (handling === 'prevented' || !direction || !host.settings.arrows) return;
      event.preventDefault();
      mover.move(direction);
    });
  }

  private handleOk(event: KeyboardEvent): void {
    const { host, hold, activeField } = this.frame;
    const focused = focusedElement();
    // A menu is entered by opening it.
    const enters =
      hold.releasedControl !== undefined && !focused?.matches(`:is(a, button):is(${OPENS_POPUP})`);
    hold.enter();
    // The arrows have highlighted an option under the field, so OK is for that and not for typing.
    const chooses =
      hold.hasKeptArrow && inputTypeOf(focused) !== '' && openPopups(focused).length > 0;
    if (enters || (!chooses && activeField.handleOk(event))) {
      swallow(event);
      return;
    }
    if (!focused || !host.settings.arrows) return;
    // The app would also fire the item that it has highlighted.
    if (this.isBesideHighlight(focused)) event.stopImmediatePropagation();
    // In these inputs, Enter would submit the form, and a remote has no space bar.
    const input = focused as HTMLInputElement;
    const type = inputTypeOf(input);
    const isTick = type === 'checkbox' || type === 'radio';
    if (!isTick && focused.matches(NATIVE)) return;
    afterListeners(event, (handling, { hasRead }) => {
      if (handling !== 'none' || input.readOnly || host.ask({ is: 'is-typed' })) return;
      if (isTick) event.preventDefault();
      if (event.repeat) return;
      if (isTick) input.click();
      else this.handleOkOnElement(focused, hasRead);
      // The key's default would act on whatever has the focus now.
      if (focusedElement() !== focused) event.preventDefault();
    });
  }

  /** A page that has looked at the key may have acted on it unseen, and must not act twice. */
  private handleOkOnElement(focused: HTMLElement, hasRead: boolean): void {
    const { mover } = this.frame;
    if (hasLentFocus(focused) || focused.matches(TICKS) || (!hasRead && looksClickable(focused)))
      click(focused);
    else if (mover.hasChosen(focused) && !looksClickable(focused)) mover.moveInto(focused);
  }
}
