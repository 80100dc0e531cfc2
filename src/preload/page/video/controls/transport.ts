// Plays, pauses and seeks for the viewer, and tells that from what the page does itself.
import { clamp } from '../../../../common/geometry.ts';
import type { Claims } from '../claims.ts';
import type { Range } from '../element/clock.ts';
import type { VideoProxy } from '../element/proxy.ts';

/** Every frame's preload sees this mark on an element, and no page does. */
const LAST_USE = Symbol.for('mullion.use');
type Marked = HTMLMediaElement & { [LAST_USE]?: { at: number } };

let isOurs = false;

/** Called when the page plays, pauses or seeks, or sets the speed or the source. */
export function noteUse(media: Marked): void {
  if (!isOurs) media[LAST_USE] = { at: Date.now() };
}

/** Each use gives another object. */
export const lastUseOf = (media: Marked): { at: number } | undefined => media[LAST_USE];

/** What a Media Session handler does for one key must not count as the page's taking of the next. */
export function withoutUse(run: () => void): void {
  isOurs = true;
  try {
    run();
  } finally {
    isOurs = false;
  }
}

/** Works alike for a video that is handed off and for one that plays in the page. */
export class Transport {
  private readonly claims: Claims;

  constructor(
    private readonly media: HTMLMediaElement,
    claims: Claims,
  ) {
    this.claims = claims.ownerOf(media);
  }

  private get proxy(): VideoProxy | undefined {
    return this.claims.proxyOf(this.media);
  }

  play(): void {
    (this.claims.play(this.media) ?? this.media.play()).catch(() => undefined);
  }

  pause(): void {
    this.claims.pause(this.media);
  }

  /** A live stream has no start to go to. */
  stop(): void {
    const { duration, currentTime } = this.proxy ?? this.media;
    this.pause();
    if (Number.isFinite(duration) && currentTime > 0) this.seekBy(-Infinity);
  }

  seekBy(seconds: number): void {
    const { proxy, media, seekable } = this;
    if (!seekable) return;
    const time = clamp((proxy ?? media).currentTime + seconds, ...seekable);
    if (proxy) proxy.seek(time);
    else media.currentTime = time;
  }

  private get seekable(): Range | undefined {
    if (this.proxy) return this.proxy.seekable[0];
    const { seekable } = this.media;
    const end = seekable.length > 0 ? seekable.end(seekable.length - 1) : 0;
    return end > 0 ? [seekable.start(0), end] : undefined;
  }
}
