import type { Card } from '../card.ts';
import type { Playback } from './playback.ts';

/** How long the page has to give the element its next source. */
const NEXT_SOURCE_MS = 250;

/** Keeps a video's last picture up until the element has its next, so that no black comes between. */
export class LastPicture {
  isShown = true;
  /** The last chance to call `awaitNext`. */
  onSourceDue?: () => void;

  private timer: ReturnType<typeof setTimeout>;
  private onEnd?: () => void;

  constructor(
    private readonly playback: Playback,
    private readonly card: Card,
    private readonly nextPictureMs: number,
  ) {
    playback.retire(this.end);
    this.timer = setTimeout(() => {
      this.onSourceDue?.();
      if (!this.onEnd) this.end();
    }, NEXT_SOURCE_MS);
  }

  awaitNext(onEnd: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.end, this.nextPictureMs);
    this.onEnd = onEnd;
  }

  readonly end = (): void => {
    if (!this.isShown) return;
    this.isShown = false;
    clearTimeout(this.timer);
    this.playback.close();
    this.card.dispose();
    this.onEnd?.();
  };
}
