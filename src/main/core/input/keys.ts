// What a page sees of each key.
import { Key } from '../../../common/key-codes.ts';

export interface KeyDefinition {
  key: string;
  code: string;
  keyCode: number;
  /** What the key types, if anything. */
  text?: string;
  /** Whether a US keyboard needs Shift for the key. */
  shifted?: boolean;
  /** Meant for the text, and so neither for the virtual keyboard nor for moving the focus. */
  isTyped?: boolean;
  /** The text is no key's, and goes in as an input method's does. */
  isComposed?: boolean;
}

interface NamedKey {
  keyCode: number;
  /** The DOM `code`, where it differs from the key's name. */
  code?: string;
  text?: string;
  /** The key's bytes for `sendKey`. */
  bytes?: number[];
  /** The codes of a real remote's buttons that Chromium would drop, or number otherwise. */
  evdev?: number[];
}

/** The remote's keyCodes are HbbTV's. */
const NAMED_KEYS: Record<string, NamedKey> = {
  Backspace: { keyCode: 8, bytes: [Key.BACKSPACE] },
  Tab: { keyCode: 9, bytes: [Key.TAB] },
  Enter: { keyCode: 13, text: '\r', bytes: [Key.ENTER, 0x0a, Key.OK], evdev: [352, 353] },
  Shift: { keyCode: 16, code: 'ShiftLeft' },
  Control: { keyCode: 17, code: 'ControlLeft' },
  Alt: { keyCode: 18, code: 'AltLeft' },
  Meta: { keyCode: 91, code: 'MetaLeft' },
  AltGraph: { keyCode: 225, code: 'AltRight' },
  Pause: { keyCode: 19 },
  CapsLock: { keyCode: 20 },
  Escape: { keyCode: 27, bytes: [Key.ESCAPE] },
  PageUp: { keyCode: 33, bytes: [Key.PAGE_UP] },
  PageDown: { keyCode: 34, bytes: [Key.PAGE_DOWN] },
  End: { keyCode: 35, bytes: [Key.END] },
  Home: { keyCode: 36, bytes: [Key.HOME] },
  ArrowLeft: { keyCode: 37, bytes: [Key.LEFT] },
  ArrowUp: { keyCode: 38, bytes: [Key.UP] },
  ArrowRight: { keyCode: 39, bytes: [Key.RIGHT] },
  ArrowDown: { keyCode: 40, bytes: [Key.DOWN] },
  PrintScreen: { keyCode: 44 },
  Insert: { keyCode: 45 },
  Delete: { keyCode: 46, bytes: [Key.DELETE] },
  NumLock: { keyCode: 144 },
  ScrollLock: { keyCode: 145 },
  BrowserForward: { keyCode: 167 },
  BrowserRefresh: { keyCode: 168 },
  BrowserSearch: { keyCode: 170 },
  BrowserHome: { keyCode: 172 },
  AudioVolumeMute: { keyCode: 173 },
  AudioVolumeDown: { keyCode: 174 },
  AudioVolumeUp: { keyCode: 175 },
  MediaTrackNext: { keyCode: 176, evdev: [163] },
  MediaTrackPrevious: { keyCode: 177, evdev: [165] },
  BrowserBack: { keyCode: 461, bytes: [Key.BACK], evdev: [158, 174] },
  GoBack: { keyCode: 461, code: '' },
  ColorF0Red: { keyCode: 403, code: '', bytes: [Key.RED], evdev: [398] },
  ColorF1Green: { keyCode: 404, code: '', bytes: [Key.GREEN], evdev: [399] },
  ColorF2Yellow: { keyCode: 405, code: '', bytes: [Key.YELLOW], evdev: [400] },
  ColorF3Blue: { keyCode: 406, code: '', bytes: [Key.BLUE], evdev: [401] },
  ChannelUp: { keyCode: 427, code: '', bytes: [Key.CHANNEL_UP], evdev: [402] },
  ChannelDown: { keyCode: 428, code: '', bytes: [Key.CHANNEL_DOWN], evdev: [403] },
  MediaPlayPause: { keyCode: 402, bytes: [Key.PLAY_PAUSE], evdev: [164] },
  MediaPlay: { keyCode: 415, bytes: [Key.PLAY], evdev: [200, 207] },
  MediaPause: { keyCode: 19, bytes: [Key.PAUSE], evdev: [119, 201] },
  MediaStop: { keyCode: 413, bytes: [Key.STOP], evdev: [128, 166] },
  MediaRewind: { keyCode: 412, bytes: [Key.REWIND], evdev: [168] },
  MediaFastForward: { keyCode: 417, bytes: [Key.FAST_FORWARD], evdev: [208] },
  MediaRecord: { keyCode: 416, evdev: [167] },
  ContextMenu: { keyCode: 462, bytes: [Key.MENU], evdev: [139, 438] },
  Info: { keyCode: 457, code: '', bytes: [Key.INFO], evdev: [358] },
  Guide: { keyCode: 458, code: '', bytes: [Key.GUIDE], evdev: [362, 365] },
  Subtitle: { keyCode: 460, code: '', evdev: [370] },
  Teletext: { keyCode: 459, code: '', evdev: [388] },
  ...Object.fromEntries(
    Array.from({ length: 24 }, (_, index) => [`F${index + 1}`, { keyCode: 112 + index }]),
  ),
};

/** The other names of the UI Events specification that a remote may have. They have no keyCode. */
const KEYS_WITHOUT_CODE = `
  AudioBalanceLeft AudioBalanceRight AudioBassBoostToggle AudioFaderFront AudioFaderRear
  AudioSurroundModeNext AVRInput AVRPower BrightnessDown BrightnessUp BrowserFavorites BrowserStop
  Cancel Clear Close ClosedCaptionToggle ColorF4Grey ColorF5Brown Copy Cut Dimmer DisplaySwap DVR
  Eject Execute Exit Find GoHome GuideNextDay GuidePreviousDay Help InstantReplay Link ListProgram
  LiveContent Lock MediaApps MediaAudioTrack MediaLast MediaSkipBackward MediaSkipForward
  MediaStepBackward MediaStepForward MediaTopMenu NavigateIn NavigateNext NavigateOut
  NavigatePrevious New NextFavoriteChannel NextUserProfile OnDemand Open Pairing Paste PinPDown
  PinPMove PinPToggle PinPUp Play PlaySpeedDown PlaySpeedReset PlaySpeedUp Power PowerOff Print
  RandomToggle Redo Save ScanChannelsToggle ScreenModeNext Select Settings SplitScreenToggle Standby
  STBInput STBPower TV TVAudioDescription TVInput TVPower TVRadioService TVTimer Undo VideoModeNext
  WakeUp ZoomIn ZoomOut ZoomToggle`
  .trim()
  .split(/\s+/);

/** A US keyboard's keys other than letters: what each types without and with Shift. */
const US_KEYS: [characters: string, code: string, keyCode: number][] = [
  ...['0)', '1!', '2@', '3#', '4$', '5%', '6^', '7&', '8*', '9('].map(
    (characters, digit): [string, string, number] => [characters, `Digit${digit}`, 48 + digit],
  ),
  [' ', 'Space', 32],
  [';:', 'Semicolon', 186],
  ['=+', 'Equal', 187],
  [',<', 'Comma', 188],
  ['-_', 'Minus', 189],
  ['.>', 'Period', 190],
  ['/?', 'Slash', 191],
  ['`~', 'Backquote', 192],
  ['[{', 'BracketLeft', 219],
  ['\\|', 'Backslash', 220],
  [']}', 'BracketRight', 221],
  ['\'"', 'Quote', 222],
];

/** A remote's digit buttons, KEY_NUMERIC_0 onwards. */
const EVDEV_NUMERIC_0 = 512;

const define = (key: string, { code = key, keyCode, text }: NamedKey): KeyDefinition => ({
  key,
  code,
  keyCode,
  text,
});

/** The key that types this text. */
export function characterKey(text: string): KeyDefinition {
  const typing = { key: text, text };
  if (/^[a-z]$/i.test(text)) {
    const letter = text.toUpperCase();
    return {
      ...typing,
      code: `Key${letter}`,
      keyCode: letter.charCodeAt(0),
      shifted: text === letter,
    };
  }
  const [characters, code = '', keyCode = 0] =
    US_KEYS.find(([onKey]) => text.length === 1 && onKey.includes(text)) ?? [];
  return { ...typing, code, keyCode, shifted: characters?.[1] === text };
}

/** Pages know this `keyCode` as that of an input method. */
export const composedKey = (text: string): KeyDefinition => ({
  key: 'Process',
  code: '',
  keyCode: 229,
  text,
  isComposed: true,
});

export const KEYS_BY_NAME: ReadonlyMap<string, KeyDefinition> = new Map<string, KeyDefinition>([
  ...KEYS_WITHOUT_CODE.map((key) => [key, { key, code: '', keyCode: 0 }] as const),
  ...Object.entries(NAMED_KEYS).map(([key, named]) => [key, define(key, named)] as const),
]);

export const KEYS_BY_BYTE: ReadonlyMap<number, KeyDefinition> = new Map(
  Object.entries(NAMED_KEYS).flatMap(([key, named]) =>
    (named.bytes ?? []).map((byte) => {
      const isTyped = key === 'Enter' && byte !== Key.OK;
      return [byte, { ...define(key, named), isTyped }] as const;
    }),
  ),
);

export const KEYS_BY_EVDEV_CODE: ReadonlyMap<number, KeyDefinition> = new Map([
  ...Object.entries(NAMED_KEYS).flatMap(([key, named]) =>
    (named.evdev ?? []).map((code) => [code, define(key, named)] as const),
  ),
  ...Array.from(
    { length: 10 },
    (_, digit) => [EVDEV_NUMERIC_0 + digit, characterKey(String(digit))] as const,
  ),
]);
