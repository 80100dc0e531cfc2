// Finds out that a video's player has died, which the player cannot report itself.

const CHECK_INTERVAL_MS = 250;
/** A player may exit just before its middleware reports the end, and a connection may come back. */
const CHECKS_UNTIL_DEAD = 3;

export interface Watched {
  /** The attached window, if any. */
  readonly window?: number;
  /** The program of the window that was attached last has been disconnected. */
  readonly hasLostWindow: boolean;
  /** No middleware has shown yet that it plays this video. */
  readonly isAwaitingPlayer: boolean;
}

/** A subscriber that is sent the video's URI. */
export interface Middleware {
  isCutOff: () => Promise<boolean>;
}

/** Calls `onDeath` at most once. Returns a function that ends the watch. */
export function watchPlayer(
  video: Watched,
  subscribers: readonly Middleware[],
  onDeath: () => void,
): () => void {
  const checkAll = (): Promise<boolean[]> => Promise.all(subscribers.map((one) => one.isCutOff()));
  const atStart = checkAll();

  async function seemsDead(): Promise<boolean> {
    if (video.window !== undefined) return false;
    if (video.hasLostWindow) return true;
    const [before, now] = await Promise.all([atStart, checkAll()]);
    // Some subscribers only listen, so the death of one says nothing of a video that is playing.
    if (!video.isAwaitingPlayer || !before.includes(false))
      return now.length > 0 && !now.includes(false);
    return now.some((isCutOff, index) => isCutOff && !before[index]);
  }

  let failedChecks = 0;
  let isWatching = true;
  const stop = (): void => {
    isWatching = false;
    clearInterval(timer);
  };
  const check = async (): Promise<void> => {
    failedChecks = (await seemsDead()) ? failedChecks + 1 : 0;
    if (!isWatching || failedChecks < CHECKS_UNTIL_DEAD) return;
    stop();
    onDeath();
  };
  const timer = setInterval(() => void check(), CHECK_INTERVAL_MS);
  return stop;
}
