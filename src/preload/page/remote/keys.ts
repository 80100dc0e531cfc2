// What the arrows, OK and back do on a page that leaves them alone.
import { directionOfKey, type Direction } from '../../../common/remote-messages.ts';
import type { RemoteHost } from '../host.ts';
import { findAll, focusedElement } from '../tree.ts';
import type { ActiveField } from './active-field.ts';
import { holdsText, inputTypeOf, isCaretAt } from './fields.ts';
import type { Mover } from './mover.ts';
import { afterListeners } from './own-handling.ts';
import type { Ring } from './ring.ts';
import { isForward, isVertical } from './scrolling.ts';

const DATE_TYPES = ['date', 'datetime-local', 'month', 'time', 'week'];
const SLIDER = '[role=slider]:not([aria-orientation=vertical])';

export class Keys {
  /**
   * The axes along which the page has moved the focus itself. With both, it is a TV app and is left
   * alone.
   */
  private readonly axesOfThePage = new Set<boolean>();

  constructor(
    private readonly host: RemoteHost,
    private readonly activeField: ActiveField,
    private readonly mover: Mover,
    private readonly ring: Ring | undefined,
  ) {}

  readonly handleKeyDown = (event: KeyboardEvent): void => {
    const { key, isTrusted, altKey, ctrlKey, metaKey, shiftKey } = event;
    if (!isTrusted || altKey || ctrlKey || metaKey || shiftKey) return;
    const direction = directionOfKey(key);
    const isBack = key === 'BrowserBack' || key === 'GoBack';
    if (!(direction || isBack || key === 'Enter') || this.host.ask({ is: 'is-tv-app' })) return;
    if (key === 'Enter') this.handleOk(event);
    else if (isBack) this.handleBack(event);
    else if (direction && this.host.settings.arrows) this.handleArrow(event, direction);
  };

  private handleOk(event: KeyboardEvent): void {
    if (this.activeField.handleOk(event)) {
      event.preventDefault();
      event.stopImmediatePropagation();
      return;
    }
    // In these inputs, Enter would submit the form, and a remote has no space bar.
    const input = focusedElement() as HTMLInputElement;
    const type = inputTypeOf(input);
    const isTick = type === 'checkbox' || type === 'radio';
    if (!this.host.settings.arrows || !(isTick || DATE_TYPES.includes(type))) return;
    afterListeners(event, (handling) => {
      if (handling !== 'none' || input.readOnly || this.host.ask({ is: 'is-typed' })) return;
      event.preventDefault();
      if (event.repeat) return;
      if (isTick) input.click();
      else input.showPicker();
    });
  }

  private handleBack(event: KeyboardEvent): void {
    this.host.ask({ is: 'back', step: 'seen' });
    afterListeners(event, (handling) => {
      if (handling !== 'none' || event.repeat) return;
      if (document.fullscreenElement) {
        void document.exitFullscreen();
        return;
      }
      const hasPopup =
        findAll('dialog:modal, [popover]:not([popover=manual]):popover-open').length > 0;
      this.host.ask({ is: 'back', step: hasPopup ? 'escape' : 'unhandled' });
    });
  }

  private handleArrow(event: KeyboardEvent, direction: Direction): void {
    const focused = focusedElement();
    if (this.axesOfThePage.size === 2 || (focused && this.isForControl(focused, direction))) return;
    // A page's own slider takes all four arrows, which would leave no way out of it.
    if (isVertical(direction) && focused?.matches(SLIDER) && this.mover.hasChosen(focused)) {
      event.preventDefault();
      event.stopImmediatePropagation();
      this.mover.leaveSlider(focused, direction);
      return;
    }
    afterListeners(event, (handling) => {
      if (handling === 'none') {
        event.preventDefault();
        // A video's bar takes left and right, as a slider does.
        if (isVertical(direction) && focused?.matches('video[controls]:not(:fullscreen)'))
          this.mover.leaveSlider(focused, direction);
        else this.mover.move(direction);
      } else if (handling === 'moved-focus') {
        this.axesOfThePage.add(isVertical(direction));
        if (this.axesOfThePage.size === 2) this.ring?.hide();
      }
    });
  }

  /** Whether the control gets this arrow. Some arrows must remain for leaving the control. */
  private isForControl(control: HTMLElement, direction: Direction): boolean {
    const end = isForward(direction) ? 'end' : 'start';
    if (holdsText(control)) {
      const hasLines = control.localName !== 'input' || !isVertical(direction);
      const canMove = hasLines && this.activeField.isWorkingIn(control) && !isCaretAt(control, end);
      return canMove || this.host.ask({ is: 'is-typed' });
    }
    if (control.localName === 'select') {
      const { size, multiple, selectedIndex, length } = control as HTMLSelectElement;
      const isAtEnd = end === 'end' ? selectedIndex >= length - 1 : selectedIndex <= 0;
      return (size > 1 || multiple) && isVertical(direction) && !isAtEnd;
    }
    return inputTypeOf(control) === 'range' && !isVertical(direction);
  }
}
