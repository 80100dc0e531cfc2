// What a frame tells the main process about a list or a date field, and what the viewer picks.

export const MAX_OPTIONS = 10_000;
export const MAX_SUGGESTIONS = 1000;
export const MAX_CHOICE_LENGTH = 200;

export const DATE_TYPES = ['date', 'datetime-local', 'month', 'time', 'week'] as const;

/** One line of a list: an option, a suggestion, or the heading of a group. */
export interface Choice {
  /** Stays with the element, wherever the page moves it. */
  id: number;
  text: string;
  kind: 'option' | 'disabled' | 'heading';
  isSelected: boolean;
}

export interface ListControl {
  type: 'single' | 'multiple' | 'suggestions';
  label: string;
  choices: Choice[];
}

/** The numbers are those of `valueAsNumber`: months since 1970 for a month, and else milliseconds. */
export interface DateControl {
  type: (typeof DATE_TYPES)[number];
  label: string;
  value?: number;
  min?: number;
  max?: number;
  /** The `value` attribute, from which steps are counted if there is no `min`. */
  initial?: number;
  /** As in the attribute: days, weeks, months or seconds. */
  step?: number;
  isRequired: boolean;
}

export type Control = ListControl | DateControl;

/** The answer is true if the picker is open. */
export interface PickerQuery {
  is: 'pick';
  by: 'key' | 'other';
  control: Control;
}

export type PickerReport =
  | { is: 'options'; choices: Choice[] }
  | { is: 'suggestions'; choices: Choice[] }
  | { is: 'picker-left' };

export type Picked =
  | { is: 'option'; id: number; isSelected: boolean }
  | { is: 'suggestion'; id: number }
  /** Without a value, the field is cleared. */
  | { is: 'date'; value?: number };

export type PickerCommand = { is: 'picked'; picked: Picked } | { is: 'end-picking' };
