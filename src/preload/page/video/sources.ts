import { withoutCredentials } from '../../../common/text.ts';
import { bestSource, isForThePage, type Source } from '../../../common/video-formats.ts';
import type { VideoHost } from './host.ts';
import { isA } from '../tree.ts';

export interface Offer extends Source {
  /** As Chromium would fetch it. */
  url: string;
  /** From a `#t=` fragment. */
  startTime: number;
}

/** Who plays a video: the box's player, nobody, or else the page. */
export type Decision = { for: 'player'; offer: Offer } | { for: 'nobody' } | undefined;

function parseStartTime(fragment: string): number {
  const parts = /(?:^|&)t=(?:npt:)?([\d:.]+)/.exec(fragment)?.[1]?.split(':') ?? [];
  return parts.reduce((seconds, part) => 60 * seconds + Number(part), 0) || 0;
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
    url,
    uri,
    type: element.getAttribute('type') ?? '',
    startTime: parseStartTime(fragment),
  };
}

export function offersOf(media: HTMLMediaElement): Offer[] {
  const sources = [...media.children]
    .filter((child) => isA(child, HTMLSourceElement))
    .filter((source) => source.media === '' || matchMedia(source.media).matches);
  const offered = media.hasAttribute('src') ? [media] : sources;
  return offered.filter((element) => element.getAttribute('src')?.trim()).map(toOffer);
}

export function decide(
  media: HTMLMediaElement,
  { settings, isWanted }: Pick<VideoHost, 'settings' | 'isWanted'>,
): Decision {
  const isBackground = media.muted && media.loop;
  if (!isA(media, HTMLVideoElement) || media.srcObject || isBackground) return;
  const offers = offersOf(media);
  const offer = bestSource(offers, { types: settings.types, origin: self.origin });
  const staysInPage =
    offers.length === 0 || settings.fallback === 'inline' || offers.some(isForThePage);
  if ((!offer && staysInPage) || !isWanted()) return;
  return offer ? { for: 'player', offer } : { for: 'nobody' };
}
