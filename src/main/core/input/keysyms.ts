// What another program sees of each key.
import type { KeyDefinition } from './keys.ts';

export interface Keysym {
  /** As XKB names it. */
  name: string;
  /** The evdev code, or 0 for whichever key the keymap has the keysym on. */
  code: number;
}

const F_KEY_CODES = [59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 87, 88];

/** A DOM name, its keysym and its evdev code. */
const NAMED = `
  Backspace BackSpace 14, Tab Tab 15, Enter Return 28, Escape Escape 1, Delete Delete 111,
  Insert Insert 110, Home Home 102, End End 107, PageUp Prior 104, PageDown Next 109,
  ArrowUp Up 103, ArrowDown Down 108, ArrowLeft Left 105, ArrowRight Right 106,
  Shift Shift_L 42, Control Control_L 29, Alt Alt_L 56, Meta Super_L 125,
  AltGraph ISO_Level3_Shift 100, CapsLock Caps_Lock 58, NumLock Num_Lock 69,
  ScrollLock Scroll_Lock 70, Pause Pause 119, PrintScreen Print 99, ContextMenu Menu 139,
  BrowserBack XF86Back 158, GoBack XF86Back 158, BrowserForward XF86Forward 159,
  BrowserRefresh XF86Reload 173, BrowserSearch XF86Search 217, BrowserHome XF86HomePage 172,
  AudioVolumeMute XF86AudioMute 113, AudioVolumeDown XF86AudioLowerVolume 114,
  AudioVolumeUp XF86AudioRaiseVolume 115, MediaTrackNext XF86AudioNext 163,
  MediaTrackPrevious XF86AudioPrev 165, MediaPlayPause XF86AudioPlay 164,
  MediaPlay XF86AudioPlay 200, MediaPause XF86AudioPause 201, MediaStop XF86AudioStop 166,
  MediaRewind XF86AudioRewind 168, MediaFastForward XF86AudioForward 208,
  MediaRecord XF86AudioRecord 167, ColorF0Red XF86Red 398, ColorF1Green XF86Green 399,
  ColorF2Yellow XF86Yellow 400, ColorF3Blue XF86Blue 401, Subtitle XF86Subtitle 370,
  ChannelUp 0x10081192 402, ChannelDown 0x10081193 403, Info 0x10081166 358,
  Guide 0x1008116a 362, Teletext 0x10081184 388, Power XF86PowerOff 116,
  Standby XF86Sleep 142, WakeUp XF86WakeUp 143, GoHome XF86HomePage 172, Eject XF86Eject 161,
  Help Help 138, BrowserFavorites XF86Favorites 156, BrightnessDown XF86MonBrightnessDown 224,
  BrightnessUp XF86MonBrightnessUp 225, TV 0x10081179 377, MediaLast 0x10081195 405,
  DVR 0x1008116e 366, Settings XF86Tools 171`;

// The numbers are the keysyms that XKB keeps for evdev codes, most of which it has not named.
const BY_NAME = new Map<string, Keysym>([
  ...NAMED.split(',').map((entry): [string, Keysym] => {
    const [key = '', name = '', code] = entry.trim().split(' ');
    return [key, { name, code: Number(code) }];
  }),
  ...Array.from({ length: 24 }, (_, index): [string, Keysym] => {
    const name = `F${index + 1}`;
    return [name, { name, code: F_KEY_CODES[index] ?? 171 + index }];
  }),
]);

/** One keysym for each code point of a character; none for a name that XKB has no keysym for. */
export function keysymsOf({ key, text }: KeyDefinition): Keysym[] {
  const named = BY_NAME.get(key);
  if (named) return [named];
  return Array.from(text ?? '', (point) => ({
    name: `U${Number(point.codePointAt(0)).toString(16)}`,
    code: 0,
  }));
}
