// The views that the main process gives built-in pages, and the viewer's actions on them.
import type { Rectangle, Size } from './geometry.ts';
import type { Choice } from './picker-messages.ts';
import type { Catalogue } from './texts.ts';
import type { Theme } from './theme.ts';

/** What each built-in page has as the global `mullionLook`, before it gets a view. */
export interface Look {
  catalogue: Catalogue;
  theme: Theme;
}

export type KeyFunction =
  | 'backspace'
  | 'clear'
  | 'left'
  | 'right'
  | 'up'
  | 'down'
  | 'home'
  | 'end'
  | 'shift'
  | 'letters'
  | 'symbols'
  | 'accents'
  | 'layout'
  | 'done'
  | 'go'
  | 'search'
  | 'send'
  | 'next'
  | 'newline'
  | 'suggestion'
  | 'more';

/** A key either types its `text`, or `does` a function. */
export interface KeyCap {
  does?: KeyFunction;
  text?: string;
  /** In units of which a row of letters has 14. */
  width: number;
  /** A suggestion's id. The key that says that there is no suggestion has none. */
  id?: number;
}

export interface KeyPosition {
  row: number;
  column: number;
}

export type Shift = 'off' | 'once' | 'locked';

export interface KeyboardView {
  /** The edge of the screen that the keyboard lies at, and so keeps a margin from. */
  edge: 'top' | 'bottom' | 'none';
  rows: KeyCap[][];
  highlight: KeyPosition;
  shift: Shift;
  /** A password's keys do not light up as they are pressed. */
  isSecret: boolean;
}

export interface Bars {
  readonly location: boolean;
  readonly history: boolean;
  readonly menu: boolean;
  /** The home button alone. The menu has it too. */
  readonly home?: boolean;
}

export interface BarsMetrics {
  /** The size in pixels of what is one pixel at 720p. */
  unit: number;
  rows: number;
  /** The safe margins, in pixels. */
  side: number;
  top: number;
  /** 0 without bars. */
  height: number;
}

export type BarMessage = 'bad-address' | 'erased' | 'not-erased';

export interface BarsView extends Bars, BarsMetrics {
  url: string;
  security: 'secure' | 'insecure' | 'none';
  /** From 0 to 1 while the page loads. */
  progress?: number;
  canGoBack: boolean;
  canGoForward: boolean;
  zoom: number;
  message?: BarMessage;
}

export interface DialogContent {
  kind: 'alert' | 'confirm' | 'prompt' | 'login' | 'erase';
  /** The host that asks. Empty for a page that has no host. */
  host: string;
  message: string;
  /** What a prompt's field starts with. */
  text: string;
  /** For a login: the last try was refused; the password will not be encrypted. */
  isRetry?: boolean;
  isInsecure?: boolean;
}

export interface DialogView extends DialogContent {
  serial: number;
  canMute: boolean;
  /** When the dialog is cancelled, as a `Date.now()` time. */
  deadline: number;
}

/** Why a widget shows the error page. */
export interface PageError {
  is: 'unreachable' | 'refused' | 'crashed';
  cause: string;
  willRetry: boolean;
}

/** A picture that stands for a page that cannot be loaded. */
export interface KeptPicture {
  /** Its file's URL. */
  url: string;
  /** When the page last looked so, as a `Date.now()` time, if that is known. */
  seenAt?: number;
}

/** What the shell is to show at the next start. All is in real pixels, after the rotation. */
export interface StartPictureView {
  screen: Size;
  rotation: number;
  /** From the bottom up. A picture that is lower than its rectangle had bars above it. */
  layers: (Rectangle & { url: string; opacity: number })[];
}

/** The error page's buttons. */
export type WayOut = Extract<BarCommand, 'retry' | 'back' | 'home'>;

export interface PageErrorView extends PageError {
  ways: WayOut[];
  /** The button that OK presses. */
  chosen: WayOut;
}

export interface ChromeView {
  /** As in BarsMetrics, for the dialog. */
  unit: number;
  /** The height that the window is to have. Its resize may still be under way. */
  height: number;
  bars: BarsView;
  dialog?: DialogView;
  error?: PageErrorView;
  keptPicture?: KeptPicture;
}

export const BAR_COMMANDS = [
  'back',
  'forward',
  'home',
  'reload',
  'retry',
  'stop',
  'zoom-out',
  'zoom-in',
  'erase',
  'close',
] as const;
export type BarCommand = (typeof BAR_COMMANDS)[number];

export interface DialogReply {
  accepted: boolean;
  /** A prompt's answer, or the user's name. */
  text: string;
  password: string;
  mute: boolean;
}

export type ChromeAction =
  | { is: 'command'; command: BarCommand }
  | { is: 'open'; address: string }
  | ({ is: 'reply'; serial: number } & DialogReply)
  /** The viewer is using the dialog, so its timeout restarts. */
  | { is: 'attend' };

type Refusal = 'link' | 'download' | 'app' | 'upload' | 'print' | 'popup';

export interface Notice {
  /** A countdown covers its widget, and takes the click that ends it. */
  is: Refusal | 'pointer' | 'drag' | 'leave' | 'countdown';
  /** What is left of a countdown. */
  seconds?: number;
  /** Where a blocked link leads. */
  host?: string;
}

export interface NoticeView extends Notice {
  /** As in BarsMetrics. */
  unit: number;
}

export interface VolumeView {
  volume: number;
  maxVolume: number;
  muted: boolean;
  /** The key has had no effect, since the box has no control for it. */
  hasFailed: boolean;
}

export const PICKER_BUTTONS = ['ok', 'clear', 'cancel', 'done'] as const;
export type PickerButton = (typeof PICKER_BUTTONS)[number];

interface PickerButtons {
  buttons: PickerButton[];
  /** The button that has the highlight, if any. */
  button?: PickerButton;
}

export interface ListView extends PickerButtons {
  is: 'list';
  isMultiple: boolean;
  /** The rows in view. `top` is the first one's index, and `highlight` an index too. */
  rows: Choice[];
  top: number;
  highlight: number;
  length: number;
  ticked: number;
}

export type DatePart = 'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second';

export interface DateView extends PickerButtons {
  is: 'date';
  summary: string;
  /** The middle text of each column is the current one. */
  columns: { part: DatePart; texts: string[] }[];
  highlight: number;
}

export type PickerContent = ListView | DateView;
export type PickerView = PickerContent & { label: string };

export type PickerAction =
  | { is: 'row'; index: number }
  /** Turns a date's column, or scrolls a list. */
  | { is: 'step'; column: number; by: number }
  | { is: 'button'; button: PickerButton };

export interface CastCardView {
  /** The sink's name. */
  name: string;
  /**
   * `source` and `pin` are set while a source connects. The PIN is empty unless it is needed now.
   */
  source?: string;
  pin?: string;
  /** Set while the viewer is asked about the source. OK counts only once the question is `open`. */
  question?: 'new' | 'open';
}

/** A built-in page's globals. The page defines `mullionShow`, and the preload `mullionAct`. */
export interface BuiltInPageGlobals<View, Action> {
  /** Keys wait until the result of this function has resolved. */
  mullionShow: (view: View) => unknown;
  mullionAct: (action: Action) => void;
}

export interface CalibrationView {
  /** In fractions of the screen, in the order in which they are touched. */
  targets: { x: number; y: number }[];
  done: number;
  /** Whether it starts again, since the touches did not fit together. */
  hasMissed: boolean;
}
