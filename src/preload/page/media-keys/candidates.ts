// Which of a frame's media the keys could drive, and what is known of each.
import type { Candidate } from '../../../common/media-keys.ts';
import { areaSeenOf } from '../boxes.ts';
import { isA } from '../tree.ts';
import type { Claims } from '../video/claims.ts';
import { noteUse } from '../video/controls/transport.ts';

/** As in Chromium's own Media Session. */
const MAX_EFFECT_S = 5;
/** A frame that is not drawn for this long is out of sight. */
const FRAME_TIMEOUT_MS = 1000;

/** Such as the click that a TV app plays at each key. */
export const isSoundEffect = (media: HTMLMediaElement): boolean =>
  !isA(media, HTMLVideoElement) && !(media.duration > MAX_EFFECT_S);

const isMuted = ({ muted, volume }: HTMLMediaElement): boolean => muted || volume === 0;

/** Only an IntersectionObserver knows whether the frames around this one show the element. */
function isInView(element: Element): Promise<boolean> {
  const { promise, resolve } = Promise.withResolvers<boolean>();
  const observer = new IntersectionObserver(([entry]) => resolve(entry?.isIntersecting === true));
  observer.observe(element);
  setTimeout(resolve, FRAME_TIMEOUT_MS, false);
  return promise.finally(() => observer.disconnect());
}

export class Candidates {
  private readonly histories = new WeakMap<
    HTMLMediaElement,
    Pick<Candidate, 'playedAt' | 'wasHeard'>
  >();

  constructor(private readonly claims: Claims) {}

  track(media: HTMLMediaElement): void {
    const note = ({ type }: Event): void => {
      const isPlaying = type === 'play' || !this.claims.isPaused(media);
      if (type === 'volumechange' && !isPlaying) return;
      const { wasHeard = false } = this.histories.get(media) ?? {};
      this.histories.set(media, {
        playedAt: Date.now(),
        wasHeard: wasHeard || (isPlaying && !isMuted(media)),
      });
    };
    for (const type of ['play', 'pause', 'volumechange']) media.addEventListener(type, note, true);
    media.addEventListener('ratechange', () => noteUse(media), true);
  }

  async list(): Promise<{ media: HTMLMediaElement; candidate: Candidate }[]> {
    const all = this.claims.all().map(async (media) => {
      if (!this.canPlay(media)) return [];
      const isPlaying = !this.claims.isPaused(media);
      const { playedAt = 0, wasHeard: wasHeardBefore = false } = this.histories.get(media) ?? {};
      const isHeard = isPlaying && !isMuted(media);
      const wasHeard = wasHeardBefore || isHeard;
      const area = areaSeenOf(media);
      // A video that the page has put away must not start again unseen.
      const isAtHand =
        isHeard ||
        (wasHeard
          ? !isA(media, HTMLVideoElement) || (media.checkVisibility() && innerWidth > 0)
          : area > 0 && (window === top || (await isInView(media))));
      const candidate = {
        isPlaying,
        playedAt,
        wasHeard,
        isMuted: isMuted(media),
        loops: media.loop,
        area,
      };
      return isAtHand ? [{ media, candidate }] : [];
    });
    return (await Promise.all(all)).flat();
  }

  /** A camera's picture is not for the keys. */
  private canPlay(media: HTMLMediaElement): boolean {
    const proxy = this.claims.proxyOf(media);
    if (proxy) return !proxy.hasFailed;
    const { networkState, error, srcObject } = media;
    const hasSource =
      networkState !== media.NETWORK_EMPTY && networkState !== media.NETWORK_NO_SOURCE;
    return hasSource && !error && !(srcObject && 'getTracks' in srcObject) && !isSoundEffect(media);
  }
}
