const range = (characters: string): Record<string, number> =>
  Object.fromEntries(Array.from(characters, (one) => [one, one.charCodeAt(0)]));

/** The keys of each of a keyset's groups, with the keyCodes that Mullion sends. */
export const KEY_GROUPS = {
  RED: { RED: 403 },
  GREEN: { GREEN: 404 },
  YELLOW: { YELLOW: 405 },
  BLUE: { BLUE: 406 },
  NAVIGATION: { LEFT: 37, UP: 38, RIGHT: 39, DOWN: 40, ENTER: 13, BACK: 461 },
  VCR: {
    PLAY: 415,
    PAUSE: 19,
    PLAY_PAUSE: 402,
    STOP: 413,
    FAST_FWD: 417,
    REWIND: 412,
    NEXT: 176,
    PREV: 177,
  },
  SCROLL: { PAGE_UP: 33, PAGE_DOWN: 34 },
  INFO: { INFO: 457 },
  NUMERIC: range('0123456789'),
  ALPHA: { ...range('ABCDEFGHIJKLMNOPQRSTUVWXYZ'), SPACE: 32, BACK_SPACE: 8 },
  OTHER: {
    RECORD: 416,
    CHANNEL_UP: 427,
    CHANNEL_DOWN: 428,
    GUIDE: 458,
    TELETEXT: 459,
    SUBTITLE: 460,
    MENU: 462,
    TAB: 9,
    ESCAPE: 27,
    END: 35,
    HOME: 36,
    DELETE: 46,
  },
} satisfies Record<string, Record<string, number>>;

export const KEY_CODES: Record<string, number> = Object.fromEntries(
  Object.values(KEY_GROUPS).flatMap((group) =>
    Object.entries(group).map(([name, code]) => [`VK_${name}`, code]),
  ),
);

/** The globals can be changed, since many pages declare their own of these names. */
export function defineKeyCodes(): void {
  Object.assign(window, KEY_CODES, { KeyEvent: { ...KEY_CODES } });
  Object.assign(KeyboardEvent.prototype, KEY_CODES);
}
