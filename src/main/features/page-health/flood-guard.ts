// Chromium passes on each console line, icon and title as it comes, and a page can make them faster
// than the main process takes them. Only a stopped process sends nothing.

/** Messages that keep all else waiting for this long are a flood. */
const FLOOD_MS = 15;
/** A longer time between two messages was spent on something else. */
const MAX_MESSAGE_MS = 1;
/** A page is paused for this many times what it took, so a flood gets a tenth of the time. */
const PAUSE_FACTOR = 9;
/** Well below what counts as a hang. */
const MAX_PAUSE_MS = 2000;

/** Pauses one page while it floods the main process, in proportion to the time that it has taken. */
export class FloodGuard {
  /** The time that the page's messages have taken since a timer last ran. */
  private takenMs = 0;
  private lastAt = 0;
  private turn?: NodeJS.Timeout;
  private resume?: () => void;
  private pauseEnd?: NodeJS.Timeout;
  private pauseMs = 0;

  /** `pause` returns the function that resumes the page. */
  constructor(private readonly pause: () => () => void) {}

  readonly noteMessage = (): void => {
    const now = performance.now();
    this.noteTaken(this.turn ? Math.min(now - this.lastAt, MAX_MESSAGE_MS) : 0);
    this.lastAt = now;
  };

  noteTaken(milliseconds: number): void {
    this.takenMs += milliseconds;
    // A timer waits behind the messages that are queued, as a call does.
    this.turn ??= setTimeout(this.handleTurn);
    if (this.takenMs > FLOOD_MS) this.resume ??= this.pause();
  }

  private readonly handleTurn = (): void => {
    const { takenMs, resume } = this;
    [this.turn, this.takenMs] = [undefined, 0];
    if (!resume) return;
    // What the page had sent before it stopped counts too.
    this.pauseMs = Math.min(this.pauseMs + takenMs * PAUSE_FACTOR, MAX_PAUSE_MS);
    clearTimeout(this.pauseEnd);
    this.pauseEnd = setTimeout(() => {
      [this.resume, this.pauseMs] = [undefined, 0];
      resume();
    }, this.pauseMs);
  };
}
