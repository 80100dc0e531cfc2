// The messages between a frame and the main process about the viewer's remote control. A box is in
// fractions of the sender's viewport, so that no zoom or transform matters.
import type { Rectangle } from './geometry.ts';
import type { Choice, PickerCommand, PickerQuery, PickerReport } from './picker-messages.ts';

export const DIRECTIONS = ['up', 'down', 'left', 'right'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export const directionOfKey = (key: string): Direction | undefined =>
  DIRECTIONS.find((direction) => key.toLowerCase() === `arrow${direction}`);

export const FIELD_KINDS = ['text', 'password', 'number', 'phone', 'email', 'url'] as const;
export const FIELD_ACTIONS = ['go', 'search', 'send', 'next', 'newline'] as const;

/** All that the keyboard learns of a text field. Its text never leaves the page. */
export interface Field {
  kind: (typeof FIELD_KINDS)[number];
  action: (typeof FIELD_ACTIONS)[number];
  /** Whether it is of `type=number`, and not a text field that asks for digits. */
  isNumber?: boolean;
  /** Only for a field that has a `<datalist>`. */
  suggestions?: Choice[];
}

/**
 * `escape` asks for that key, and then for `settled`. With `canvas` only the picture can tell
 * whether the page has used the key, and `canvas-again` follows that with no other key between.
 */
export const BACK_STEPS = ['seen', 'unhandled', 'escape', 'canvas', 'canvas-again'] as const;

export const PAGE_DIALOGS = ['alert', 'confirm', 'prompt'] as const;
export const MAX_DIALOG_LENGTH = 10_000;

export const HELD_OK_STEPS = ['again', 'seen', 'taken', 'kept', 'passed', 'located'] as const;

/**
 * OK is going down. For `again`, the answer is true if it is the key that the frame has kept back,
 * sent again. For the next four, it is true while the key is held and may start the pointer.
 * `located` answers `locate`. The box is the focused element's.
 */
export interface HeldOkQuery {
  is: 'held-ok';
  step: (typeof HELD_OK_STEPS)[number];
  box?: Rectangle;
}

/** Answers `scroll` with where to turn the wheel, if the frame has left that to be done. */
export interface WheelQuery {
  is: 'wheel';
  at?: Rectangle;
}

/** The frame waits for the answer, so the main process knows of it before the key or click is done. */
export type Query =
  | HeldOkQuery
  | WheelQuery
  /** A click opens a list or a picker, which needs the arrows. */
  | { is: 'list-opens' }
  | PickerQuery
  /**
   * The viewer has selected a field, or with `focus` editing moves to another. The answer is true
   * if the keyboard is open.
   */
  | { is: 'select'; by: 'ok' | 'pointer' | 'focus'; field: Field; box: Rectangle }
  /** True if the key that is going down was typed as such, and is not a button of the remote. */
  | { is: 'is-typed' }
  /** True if the page gets every key and no help. */
  | { is: 'is-tv-app' }
  /** The focus is at this frame's edge. True if there is anything beyond. */
  | { is: 'leave'; direction: Direction; box?: Rectangle }
  /** A frame in this one has been focused. The box is in that frame's viewport. */
  | { is: 'enter'; direction: Direction; box?: Rectangle }
  /** A media key has reached the frame, at this time by Date.now(), or its listeners have run. */
  | { is: 'media-key'; key: string; step: 'seen' | 'taken' | 'unhandled'; at: number }
  /** Asks for `settled` two frames from now, and for no other key until then. */
  | { is: 'settle' }
  | { is: 'back'; step: (typeof BACK_STEPS)[number] };

export interface DialogQuery {
  kind: (typeof PAGE_DIALOGS)[number];
  message: string;
  text: string;
}

export interface DialogAnswer {
  accepted: boolean;
  text: string;
  /** The viewer has blocked the page's further dialogs. */
  muted: boolean;
}

export type Report =
  | PickerReport
  /** The viewer may soon select such a field. */
  | { is: 'field-near'; field: Field }
  | { is: 'field-box'; box: Rectangle }
  | { is: 'field-left' };

export type FrameCommand = PickerCommand | PointerCommand | FocusCommand;

export type PointerCommand =
  /** Where the focused element is in the focused child frame. */
  | { is: 'locate'; box: Rectangle }
  /** The pointer is at the box's corner, and pushes against the edge by the box's size. */
  | { is: 'scroll'; direction: Direction; box: Rectangle };

type FocusCommand =
  | { is: 'end-editing' }
  | { is: 'next-field' }
  /** A frame that has a text field answers with `field-near`. */
  | { is: 'find-field' }
  /** The page has had time to react to a key. */
  | { is: 'settled' }
  /** Where the active text field is in the focused child frame. */
  | { is: 'field-in-frame'; box: Rectangle }
  /** The focus comes in from outside. */
  | { is: 'arrive'; direction: Direction; box?: Rectangle }
  /** The frame that was entered runs no scripts, and so would never give the focus back. */
  | { is: 'dead-end'; direction: Direction }
  /** The focus comes out of the focused frame. */
  | { is: 'return'; direction: Direction; box?: Rectangle };
