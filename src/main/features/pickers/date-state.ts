import type {
  DatePart,
  DateView,
  PickerAction,
  PickerButton,
} from '../../../common/built-in-pages.ts';
import { clamp } from '../../../common/geometry.ts';
import type { DateControl } from '../../../common/picker-messages.ts';
import type { Catalogue } from '../../../common/texts.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { dateTexts, withClockReversed, type DateTexts } from './date-texts.ts';
import { DateValues } from './date-values.ts';
import { PAGE_KEYS, type Outcome, type PickerState } from './picker-state.ts';

/** What a column shows above and below its value. */
const OFFSETS = [-2, -1, 0, 1, 2];
const PAGE = 10;
/** A held arrow takes only every third repeat, or the months would fly by. */
const REPEATS_PER_STEP = 3;

/** A column for each part of the date or time, and beside them the buttons. */
export class DateState implements PickerState {
  private readonly values: DateValues;
  private readonly texts: DateTexts;
  private readonly buttons: PickerButton[];
  private value: number;
  /** The day of the month that the viewer chose, which passing through February must not cut. */
  private day: number;
  /** One past the last part is the buttons. */
  private column = 0;
  private button = 0;

  /** `now` is the local time, read as if it were UTC. */
  constructor(
    private readonly control: DateControl,
    locale: string,
    now: number,
    direction: Catalogue['direction'] = 'ltr',
  ) {
    this.values = new DateValues(control);
    this.texts = dateTexts(control.type, this.values, locale);
    if (direction === 'rtl') this.texts.parts = withClockReversed(this.texts.parts);
    this.buttons = control.isRequired ? ['ok', 'cancel'] : ['ok', 'clear', 'cancel'];
    this.value = this.values.nearest(control.value ?? this.values.ofTime(now - (now % 60_000)));
    this.day = new Date(this.value).getUTCDate();
  }

  get view(): DateView {
    const { texts, values, buttons } = this;
    const textAt = (part: DatePart, offset: number): string => {
      const own = (by: number): string => texts.ofPart(part, values.timeOf(this.after(part, by)));
      const before = offset - Math.sign(offset);
      const isEnd = offset !== 0 && this.after(part, offset) === this.after(part, before);
      return isEnd ? '' : own(offset);
    };
    return {
      is: 'date',
      summary: texts.ofWhole(values.timeOf(this.value)),
      columns: texts.parts.map((part) => ({
        part,
        texts: OFFSETS.map((offset) => textAt(part, offset)),
      })),
      highlight: this.column,
      buttons,
      button: this.column === texts.parts.length ? buttons[this.button] : undefined,
    };
  }

  handleKey({ key, text }: KeyDefinition, repeats: number): Outcome {
    const { length } = this.texts.parts;
    const page = PAGE_KEYS[key];
    if (key === 'Enter') return this.press(this.view.button ?? 'ok');
    if (key === 'ArrowLeft' || key === 'ArrowRight') {
      this.column = clamp(this.column + (key === 'ArrowLeft' ? -1 : 1), 0, length);
      this.button = 0;
    } else if (key === 'ArrowUp' || key === 'ArrowDown') {
      if (repeats % REPEATS_PER_STEP === 0) this.turn(key === 'ArrowUp' ? -1 : 1);
    } else if (page) this.turn(page * PAGE);
    // Whoever types goes on in the field itself.
    else
      return { passes: true, closes: text !== undefined || ['Backspace', 'Delete'].includes(key) };
    return {};
  }

  act(action: PickerAction): Outcome {
    if (action.is === 'button') return this.press(action.button);
    if (action.is === 'step') {
      this.column = clamp(action.column, 0, this.texts.parts.length - 1);
      this.turn(action.by);
    }
    return {};
  }

  private press(button: PickerButton): Outcome {
    if (button === 'cancel' || !this.buttons.includes(button)) return { closes: true };
    const { value, values, control } = this;
    const picked = control.type === 'time' ? values.ofTime(value) : value;
    return { picked: { is: 'date', value: button === 'ok' ? picked : undefined }, closes: true };
  }

  private turn(by: number): void {
    const part = this.texts.parts[this.column];
    if (!part) {
      this.button = clamp(this.button + by, 0, this.buttons.length - 1);
      return;
    }
    this.value = this.after(part, by);
    if (part !== 'month' && part !== 'year') this.day = new Date(this.value).getUTCDate();
  }

  private after(part: DatePart, steps: number): number {
    let { value } = this;
    for (let count = 0; count < Math.abs(steps); count++)
      value = this.values.next(value, part, steps < 0 ? -1 : 1, this.day);
    return value;
  }
}
