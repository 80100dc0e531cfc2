// Who plays the videos that are handed off, and which of them get a player when too many want one.

/** Whoever gets VIDEO_EV_URI. */
export interface Player {
  /** While this is false, pages play their videos themselves. */
  readonly isAvailable: boolean;
  /** Resolves once an event would reach the player. Rejects if it cannot be started. */
  prepare: () => Promise<void>;
}

export interface Newcomer {
  readonly paused: boolean;
  readonly muted: boolean;
}

export interface Holder extends Newcomer {
  readonly isLoaded: boolean;
  readonly hasPlayed: boolean;
  /** It only shows its last picture for a moment, and so does not count. */
  readonly isRetired: boolean;
}

/**
 * Which of the holders, oldest first, must stop so that the newcomer has a player. Undefined if the
 * newcomer gets none.
 */
export function makeRoom<One extends Holder>(
  newcomer: Newcomer,
  holders: readonly One[],
  players: number,
): One[] | undefined {
  const counted = holders.filter(({ isRetired }) => !isRetired);
  if (counted.length < players) return [];
  const unused = counted.filter(({ paused, hasPlayed }) => paused && !hasPlayed);
  const victim = newcomer.paused
    ? unused.find(({ isLoaded }) => isLoaded)
    : (unused[0] ??
      counted.find(({ paused }) => paused) ??
      counted.find(({ muted }) => muted && !newcomer.muted));
  return victim && [victim];
}
