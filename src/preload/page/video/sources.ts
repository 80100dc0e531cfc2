import { areaOf } from '../../../common/geometry.ts';
import { withoutCredentials } from '../../../common/text.ts';
import {
  bestSource,
  isForThePage,
  mimeTypeOf,
  type Source,
} from '../../../common/video-formats.ts';
import type { VideoHost } from './host.ts';
import { viewportRectangle } from '../boxes.ts';
import { isA } from '../tree.ts';

export interface Offer extends Source {
  element: HTMLMediaElement | HTMLSourceElement;
  /** With its fragment. */
  src: string;
  /** As Chromium would fetch it. */
  url: string;
  /** From a `#t=` fragment. */
  startTime: number;
  endTime?: number;
}

/** Who plays a video: the box's player, nobody, or else the page. */
export type Decision = { for: 'player'; offer: Offer } | { for: 'nobody' } | undefined;

const toSeconds = (text = ''): number =>
  text.split(':').reduce((seconds, part) => 60 * seconds + Number(part), 0) || 0;

function parseTimes(fragment: string): Pick<Offer, 'startTime' | 'endTime'> {
  const text = fragment.replace(/%[\da-f]{2}/gi, (code) =>
    String.fromCharCode(parseInt(code.slice(1), 16)),
  );
  const [, start, end] = /(?:^|&)t=(?:npt:)?([\d:.]*)(?:,([\d:.]+))?/.exec(text) ?? [];
  const [startTime, endTime] = [toSeconds(start), toSeconds(end)];
  return { startTime, endTime: endTime > startTime ? endTime : undefined };
}

function toOffer(element: HTMLMediaElement | HTMLSourceElement): Offer {
  const [url = '', fragment = ''] = element.src.split('#');
  // A relative address inherits the page's own password, which is not the video's to give away.
  const isOwnPassword = element.getAttribute('src')?.includes('@');
  const uri = (isOwnPassword ? url : withoutCredentials(url)).replace(
    /[^!-~]+/g,
    encodeURIComponent,
  );
  return {
    element,
    src: element.src,
    url,
    uri,
    type: element.getAttribute('type') ?? '',
    ...parseTimes(fragment),
  };
}

export function offersOf(media: HTMLMediaElement): Offer[] {
  const sources = [...media.children]
    .filter((child) => isA(child, HTMLSourceElement))
    .filter((source) => source.media === '' || matchMedia(source.media).matches);
  const offered = media.hasAttribute('src') ? [media] : sources;
  return offered.filter((element) => element.getAttribute('src')?.trim()).map(toOffer);
}

export function bestOffer(
  media: HTMLMediaElement,
  { types }: VideoHost['settings'],
  failedUrls?: ReadonlySet<string>,
): Offer | undefined {
  const offers = offersOf(media).filter(({ url }) => !failedUrls?.has(url));
  return bestSource(offers, { types, origin: self.origin });
}

/** Whether Chromium could play one of the sources, as far as their types tell. */
export function canPlayInPage(media: HTMLMediaElement): boolean {
  return offersOf(media).some((offer) => {
    const type = mimeTypeOf(offer);
    return /^(https?|file):/.test(offer.url) && (type === '' || media.canPlayType(type) !== '');
  });
}

/** A muted loop is decoration, which the page may crop or blend, unless it is shown as a sign is. */
function isDecoration(video: HTMLVideoElement, { preloads }: VideoHost['settings']): boolean {
  if (!video.muted || !video.loop) return false;
  if (!preloads) return true;
  const isLarge = areaOf(video.getBoundingClientRect()) >= areaOf(viewportRectangle()) / 4;
  return canPlayInPage(video) && !(isLarge && getComputedStyle(video).objectFit === 'contain');
}

export function decide(
  media: HTMLMediaElement,
  { settings, isWanted }: Pick<VideoHost, 'settings' | 'isWanted'>,
): Decision {
  if (!isA(media, HTMLVideoElement) || media.srcObject || isDecoration(media, settings)) return;
  const offers = offersOf(media);
  const offer = bestOffer(media, settings);
  const staysInPage =
    offers.length === 0 || settings.fallback === 'inline' || offers.some(isForThePage);
  if ((!offer && staysInPage) || !isWanted()) return;
  return offer ? { for: 'player', offer } : { for: 'nobody' };
}
