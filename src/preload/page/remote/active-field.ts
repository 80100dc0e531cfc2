// A frame's side of the virtual keyboard: which field the keyboard is open for, and where that is.
import { Allowance } from '../../../common/allowance.ts';
import { fractionOf, sameRectangle, type Rectangle } from '../../../common/geometry.ts';
import { LIMITS } from '../../limits.ts';
import { viewportRectangle } from '../boxes.ts';
import type { RemoteHost } from '../host.ts';
import { suggestionsFor } from '../pickers/suggestions.ts';
import { focusedElement } from '../tree.ts';
import { describeField, nextFieldOf, takesTyping, typingBoxOf } from './fields.ts';

/** No event reports that a field was disabled, hidden or moved. */
const CHECK_MS = 100;

const boxOf = (field: HTMLElement): Rectangle =>
  fractionOf(viewportRectangle(), typingBoxOf(field));

export class ActiveField {
  /** The field that the keyboard is open for. */
  private field?: HTMLElement;
  private reportedBox?: Rectangle;
  private timer?: ReturnType<typeof setInterval>;
  /** The focused field, if something other than the virtual keyboard has typed in it. */
  private typedIn?: HTMLElement;
  private clickedIn?: HTMLElement;
  private readonly fieldChanges = new Allowance(LIMITS.fieldChanges);

  constructor(private readonly host: RemoteHost) {}

  /** Whether the arrows move the field's caret. Otherwise they only pass over the field. */
  isWorkingIn(field: HTMLElement): boolean {
    return [this.field, this.typedIn, this.clickedIn].includes(field);
  }

  isOpenFor(field: Element): boolean {
    return field === this.field;
  }

  /** Whether something other than the virtual keyboard has typed in the field. */
  isTypedIn(field: HTMLElement): boolean {
    return field === this.typedIn;
  }

  /** Returns whether the key was taken for the keyboard. After other typing, OK is Enter. */
  handleOk({ repeat }: KeyboardEvent): boolean {
    const field = focusedElement();
    if (!takesTyping(field) || field === this.typedIn) return false;
    // The OK that opened or closed the keyboard may still be held.
    if (repeat) return !this.host.ask({ is: 'is-typed' });
    return field !== this.field && this.select(field, 'ok');
  }

  readonly handleClick = (event: Event): void => {
    const field = focusedElement();
    if (!event.isTrusted || !takesTyping(field) || field === this.field) return;
    if (field !== document.body && !event.composedPath().includes(field)) return;
    this.clickedIn = field;
    this.select(field, 'pointer');
  };

  readonly handleInput = ({ isTrusted }: Event): void => {
    if (isTrusted && !this.field) this.typedIn = focusedElement();
  };

  readonly handleFocus = (): void => {
    this.typedIn = this.clickedIn = undefined;
    if (this.field) setTimeout(this.check);
    else this.prepareKeyboard(focusedElement());
  };

  /** `handleHover` and `findField` let the keyboard be drawn before it is asked for. */
  readonly handleHover = (event: Event): void => {
    if (!this.field) this.prepareKeyboard(event.composedPath()[0] as HTMLElement);
  };

  readonly findField = (): void => {
    const fields = document.querySelectorAll<HTMLElement>('input, textarea, [contenteditable]');
    this.prepareKeyboard(
      [focusedElement(), ...fields].find((one) => takesTyping(one) && one.checkVisibility()),
    );
  };

  readonly leave = (): void => {
    if (this.field) this.host.report({ is: 'field-left' });
    this.end();
  };

  goToNextField(): void {
    if (this.field) nextFieldOf(this.field)?.focus();
    this.check();
  }

  end(): void {
    clearInterval(this.timer);
    this.field = this.clickedIn = undefined;
  }

  private prepareKeyboard(field: HTMLElement | undefined): void {
    if (takesTyping(field)) this.host.report({ is: 'field-near', field: describeField(field) });
  }

  private select(field: HTMLElement, by: 'ok' | 'pointer' | 'focus'): boolean {
    if (by !== 'pointer') field.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    const box = (this.reportedBox = boxOf(field));
    const described = describeField(field, suggestionsFor(field));
    if (!this.host.ask({ is: 'select', by, field: described, box })) return false;
    this.field = field;
    this.typedIn = undefined;
    clearInterval(this.timer);
    this.timer = setInterval(this.check, CHECK_MS);
    return true;
  }

  private readonly check = (): void => {
    if (!this.field) return;
    const field = focusedElement();
    // If the page moves the focus too often, the timer checks again later.
    if (takesTyping(field) && field !== this.field && !this.fieldChanges.take()) return;
    if (!takesTyping(field) || (field !== this.field && !this.select(field, 'focus'))) {
      this.leave();
      return;
    }
    const box = boxOf(field);
    if (!this.reportedBox || !sameRectangle(box, this.reportedBox))
      this.host.report({ is: 'field-box', box });
    this.reportedBox = box;
  };
}
