import type { ListView, PickerAction } from '../../../common/built-in-pages.ts';
import { clamp } from '../../../common/geometry.ts';
import type { Choice, ListControl } from '../../../common/picker-messages.ts';
import { foldText } from '../../../common/text.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { PAGE_KEYS, type Outcome, type PickerState } from './picker-state.ts';

const ROWS = 8;
/** After this many repeats, a held arrow crosses a list of any length in `FAST_STEPS` more. */
const SLOW_REPEATS = 40;
const FAST_STEPS = 200;
/** Characters that follow each other this closely are one text to look for. */
const TYPING_MS = 1500;

const isOption = (choice?: Choice): choice is Choice => choice?.kind === 'option';

export class ListState implements PickerState {
  private choices: Choice[] = [];
  /** The highlight's index, or -1 if nothing can be chosen. */
  private at = -1;
  /** The first row in view. */
  private top = 0;
  private isOnButton = false;
  private typed = { text: '', at: -Infinity };

  constructor(private readonly control: ListControl) {
    this.choices = control.choices;
    const selected = this.choices.findIndex(({ isSelected }) => isSelected);
    this.top = Math.max(0, selected - ROWS / 2);
    this.goTo(selected, 1);
  }

  get view(): ListView {
    const { choices, top, at } = this;
    const isMultiple = this.control.type === 'multiple';
    const button = isMultiple ? 'done' : 'cancel';
    const isOnButton = this.isOnButton || at < 0;
    return {
      is: 'list',
      isMultiple,
      rows: choices.slice(top, top + ROWS),
      top,
      length: choices.length,
      highlight: isOnButton ? -1 : at,
      ticked: isMultiple ? choices.filter(({ isSelected }) => isSelected).length : 0,
      buttons: [button],
      button: isOnButton ? button : undefined,
    };
  }

  /** The highlight stays on its option. Pages that make all options anew keep at least the text. */
  update(choices: Choice[]): void {
    const before = this.choices[this.at];
    const index = [
      choices.findIndex(({ id }) => id === before?.id),
      choices.findIndex(({ text }) => text === before?.text),
    ].find((found) => found >= 0);
    this.choices = choices;
    this.goTo(index ?? this.at, 1);
  }

  handleKey({ key, text, isTyped }: KeyDefinition, repeats: number): Outcome {
    const { length } = this.choices;
    const page = PAGE_KEYS[key];
    if (isTyped && this.control.type === 'suggestions') return { closes: true, passes: true };
    if (key === 'Enter') return this.isOnButton || this.at < 0 ? { closes: true } : this.choose();
    if (key === 'ArrowUp' || key === 'ArrowDown') {
      const step = repeats > SLOW_REPEATS ? Math.ceil(length / FAST_STEPS) : 1;
      this.move(key === 'ArrowUp' ? -step : step);
    } else if (key === 'ArrowLeft' || key === 'ArrowRight') this.isOnButton = key === 'ArrowRight';
    else if (page) this.move(page * ROWS);
    else if (key === 'Home' || key === 'End') this.move(key === 'Home' ? -length : length);
    // What is typed in a text field narrows its suggestions.
    else if (text === undefined || this.control.type === 'suggestions') return { passes: true };
    else return this.type(text);
    return {};
  }

  act(action: PickerAction): Outcome {
    if (action.is === 'button') return { closes: true };
    if (action.is === 'step') this.scroll(action.by);
    if (action.is !== 'row' || !isOption(this.choices[action.index])) return {};
    this.at = action.index;
    this.isOnButton = false;
    return this.choose();
  }

  private choose(): Outcome {
    const choice = this.choices[this.at];
    if (!choice) return {};
    const { id } = choice;
    const { type } = this.control;
    if (type === 'suggestions') return { picked: { is: 'suggestion', id }, closes: true };
    const isSelected = type === 'single' || !choice.isSelected;
    this.choices = this.choices.with(this.at, { ...choice, isSelected });
    return { picked: { is: 'option', id, isSelected }, closes: type === 'single' };
  }

  /** As in a desktop's list, the same letter again goes to the next option that starts with it. */
  private type(character: string): Outcome {
    const now = performance.now();
    const before = now - this.typed.at < TYPING_MS ? this.typed.text : '';
    if (character === ' ' && before === '') return this.choose();
    const text = before + foldText(character);
    this.typed = { text, at: now };
    const find = (start: string, from: number): number | undefined => {
      const found = this.choices.flatMap((choice, index) =>
        isOption(choice) && foldText(choice.text).startsWith(start) ? index : [],
      );
      return found.find((index) => index >= from) ?? found[0];
    };
    const index =
      find(text, before === '' ? this.at + 1 : this.at) ??
      (new Set(text).size === 1 ? find(foldText(character), this.at + 1) : undefined);
    if (index !== undefined) this.move(index - this.at);
    return {};
  }

  private move(by: number): void {
    this.isOnButton = false;
    this.goTo(this.at + by, by < 0 ? -1 : 1);
  }

  private scroll(by: number): void {
    const top = clamp(this.top + by, 0, this.choices.length - ROWS);
    this.move(top - this.top);
    this.top = clamp(top, Math.max(0, this.at - ROWS + 1), Math.max(0, this.at));
  }

  /** Goes to the first option from there in that direction, or else to the last before it. */
  private goTo(wanted: number, direction: -1 | 1): void {
    const { choices } = this;
    const index = clamp(wanted, 0, choices.length - 1);
    const next = choices.findIndex((choice, at) => at >= index && isOption(choice));
    const previous = choices.findLastIndex((choice, at) => at <= index && isOption(choice));
    this.at = (direction > 0 ? [next, previous] : [previous, next]).find((at) => at >= 0) ?? -1;
    // One more row shows on each side, such as a group's heading.
    const top = clamp(this.top, this.at + 2 - ROWS, this.at - 1);
    this.top = clamp(top, 0, choices.length - ROWS);
  }
}
