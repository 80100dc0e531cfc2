import type { Card } from '../card.ts';
import type { Playback } from './playback.ts';

/** How long the page has to give the element its next source. */
const NEXT_SOURCE_MS = 250;
/** How long that source has to get a picture. */
const NEXT_PICTURE_MS = 3000;

/** Keeps a video's last picture up until the element has its next, so that no black comes between. */
export class LastPicture {
  isShown = true;

  private timer: ReturnType<typeof setTimeout>;
  private onEnd?: () => void;

  constructor(
    private readonly playback: Playback,
    private readonly card: Card,
  ) {
    playback.retire(this.end);
    this.timer = setTimeout(this.end, NEXT_SOURCE_MS);
  }

  awaitNext(onEnd: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.end, NEXT_PICTURE_MS);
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
