// Opens Mullion's picker for a list, a date field or a text field's suggestions, and follows that
// control while the picker is open.
import { Allowance } from '../../../common/allowance.ts';
import type { Control, PickerCommand, PickerQuery } from '../../../common/picker-messages.ts';
import { LIMITS } from '../../limits.ts';
import type { Host, RemoteHost } from '../host.ts';
import type { ActiveField } from '../remote/active-field.ts';
import { afterListeners, swallow } from '../remote/own-handling.ts';
import { focusedElement } from '../tree.ts';
import {
  canChange,
  describeDate,
  isDateField,
  isSelect,
  labelOf,
  optionsOf,
  setDate,
  setOption,
} from './controls.ts';
import { typePointForComma } from './decimal-comma.ts';
import { LargeLists } from './large-lists.ts';
import { Suggestions, suggestionsFor } from './suggestions.ts';

type Pickable = HTMLInputElement | HTMLSelectElement;

/** No event reports that a control was removed or disabled, or that a script has selected in it. */
const CHECK_MS = 250;

const hasSuggestions = (control: Element): control is HTMLInputElement =>
  suggestionsFor(control).length > 0;

function describe(control: Pickable): Control {
  const label = labelOf(control);
  if (isSelect(control))
    return { type: control.multiple ? 'multiple' : 'single', label, choices: optionsOf(control) };
  const choices = suggestionsFor(control);
  return isDateField(control) ? describeDate(control) : { type: 'suggestions', label, choices };
}

export class Pickers {
  private readonly host: RemoteHost;
  private readonly suggestions: Suggestions;
  private readonly largeLists: LargeLists;
  private readonly openings = new Allowance(LIMITS.fieldChanges);
  /** The last control that a picker was opened for. What was picked comes after the picker's end. */
  private control?: Pickable;
  private timer?: ReturnType<typeof setInterval>;
  private reportedOptions = '';
  /** Whether the suggestions for the field's text were shown, so that down now leaves the field. */
  private hasSuggested = false;

  constructor(
    host: Host,
    private readonly activeField: ActiveField,
  ) {
    this.host = host.remote;
    this.suggestions = new Suggestions(
      this.host,
      (field) => activeField.isOpenFor(field) || (this.isOpen && field === this.control),
    );
    this.largeLists = new LargeLists(host);
  }

  private get isOpen(): boolean {
    return this.timer !== undefined;
  }

  listenIn(root: Window | ShadowRoot): void {
    root.addEventListener('focusin', this.handleFocus, true);
    root.addEventListener('click', this.handleClick, true);
    if (root !== window) return;
    addEventListener('keydown', this.handleKeyDown, true);
    addEventListener('beforeinput', typePointForComma, true);
    addEventListener('input', this.handleInput, true);
    addEventListener('pagehide', this.leave);
  }

  /** For the page's `showPicker()`. Returns false if Chromium is to open its own, or to refuse. */
  readonly show = (control: Element): boolean => {
    if (isSelect(control)) this.largeLists.prepare();
    return (isDateField(control) || hasSuggestions(control)) && this.open(control, 'other');
  };

  handleCommand(command: PickerCommand): void {
    const { control } = this;
    if (command.is === 'end-picking') {
      this.end();
      return;
    }
    const { picked } = command;
    if (picked.is === 'suggestion') this.suggestions.accept(picked.id);
    else if (!control || !canChange(control)) this.leave();
    else if (picked.is === 'date' && isDateField(control)) setDate(control, picked.value);
    else if (picked.is === 'option' && isSelect(control)) {
      setOption(control, picked.id, picked.isSelected);
      // The picker has shown the tick already, and the page may have taken it back.
      this.reportedOptions = '';
      if (this.isOpen) this.reportOptions(control);
    }
  }

  private readonly handleFocus = (): void => {
    this.suggestions.handleFocus();
    if (isSelect(focusedElement())) this.largeLists.prepare();
  };

  private readonly handleInput = ({ isTrusted }: Event): void => {
    if (isTrusted && !this.isOpen) this.hasSuggested = false;
    this.suggestions.refresh();
  };

  private readonly handleClick = (event: Event): void => {
    const [target] = event.composedPath() as Element[];
    if (!event.isTrusted) return;
    // Without the keyboard, the cursor can use Electron's own list.
    if (target && this.activeField.isOpenFor(target)) this.suggestions.refresh();
    if (!isDateField(target)) return;
    afterListeners(event, () => {
      if (!event.defaultPrevented && this.open(target, 'other')) event.preventDefault();
    });
  };

  private readonly handleKeyDown = (event: KeyboardEvent): void => {
    const { key, isTrusted, altKey, ctrlKey, metaKey, shiftKey } = event;
    if (!isTrusted || altKey || ctrlKey || metaKey || shiftKey) return;
    const focused = this.host.settings.arrows ? focusedElement() : undefined;
    // With `appearance: base-select` an option has the focus, and an open list needs no help.
    const control = focused?.localName === 'option' ? focused.closest('select') : focused;
    if (!control) return;
    if (control !== focused && control.matches(':is(:open)')) event.stopImmediatePropagation();
    else if (key === 'Enter') this.handleOk(event, control);
    else if (key === 'ArrowDown' && this.activeField.isTypedIn(control) && !this.hasSuggested) {
      if (hasSuggestions(control) && this.open(control, 'key')) swallow(event);
    }
  };

  /** Where the virtual keyboard opens, it takes OK first, and has the suggestions itself. */
  private handleOk(event: KeyboardEvent, control: HTMLElement): void {
    const isEmptyField = hasSuggestions(control) && control.value === '';
    if (!isSelect(control) && !isDateField(control) && !isEmptyField) return;
    afterListeners(event, (handling, { hasRead }) => {
      if (handling !== 'none' && (handling !== 'changed-page' || hasRead)) return;
      // The OK that opened or closed the picker may still be held.
      if (event.repeat || this.open(control, 'key')) event.preventDefault();
    });
  }

  private open(control: Pickable, by: PickerQuery['by']): boolean {
    if (!canChange(control) || !this.openings.take()) return false;
    if (!this.host.ask({ is: 'pick', by, control: describe(control) })) return false;
    const focused = focusedElement();
    const wasShown = control.checkVisibility();
    this.end();
    this.control = control;
    this.hasSuggested = true;
    this.timer = setInterval(() => {
      const isGone = !canChange(control) || (wasShown && !control.checkVisibility());
      if (isGone || ![focused, control].includes(focusedElement())) this.leave();
      else if (isSelect(control)) this.reportOptions(control);
    }, CHECK_MS);
    return true;
  }

  private reportOptions(select: HTMLSelectElement): void {
    const choices = optionsOf(select);
    const text = JSON.stringify(choices);
    if (text !== this.reportedOptions) this.host.report({ is: 'options', choices });
    this.reportedOptions = text;
  }

  private readonly leave = (): void => {
    if (this.isOpen) this.host.report({ is: 'picker-left' });
    this.end();
  };

  private end(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.reportedOptions = '';
  }
}
