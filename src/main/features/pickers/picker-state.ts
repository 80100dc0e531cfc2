import type { PickerAction, PickerContent } from '../../../common/built-in-pages.ts';
import type { Picked } from '../../../common/picker-messages.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';

/** What follows from a key or a click, beside a new view. */
export interface Outcome {
  picked?: Picked;
  closes?: boolean;
  /** The key goes on to the page. */
  passes?: boolean;
}

/** One open picker. Its page only draws it, so no key waits for that page. */
export interface PickerState {
  readonly view: PickerContent;
  /** `repeats` counts the repeats of a held key. */
  handleKey: (key: KeyDefinition, repeats: number) => Outcome;
  act: (action: PickerAction) => Outcome;
}

/** A remote control's channel keys turn pages too. */
export const PAGE_KEYS: Partial<Record<string, -1 | 1>> = {
  PageUp: -1,
  PageDown: 1,
  ChannelUp: -1,
  ChannelDown: 1,
};
