// What the pages feature and the preload tell each other.

/** A global of the preload's world, which is there while the configuration has any injection. */
export const HAS_INJECTIONS = 'mullionHasInjections';
/** A global of the preload's world. */
export const HAS_PRELOAD = 'mullionHasPreload';
/** The event that a frame fires at its element, when it gets a window for scripts. */
export const NEW_WINDOW = 'mullion-window';

export interface Injections {
  style: string;
  scripts: string[];
}

export interface Gestures {
  selectsText: boolean;
  pinches: boolean;
  swipes: boolean;
}
