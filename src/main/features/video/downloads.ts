import type { WebFrameMain } from 'electron';
import type { Core } from '../../core/core.ts';
import type { RequestFilters } from '../../platform/sessions/request-filters.ts';
import { FramePort } from './frame-port.ts';
import type { Player } from './players.ts';

/** A page that is busy for longer gets its download. */
const ANSWER_TIMEOUT_MS = 3000;

function askFrame(frame: WebFrameMain, url: string): Promise<boolean> {
  const framePort = FramePort.open(frame, { is: 'fetch', url });
  return new Promise((resolve) => {
    const answer = (mayFetch = true): void => {
      clearTimeout(timer);
      framePort.end();
      resolve(mayFetch);
    };
    const timer = setTimeout(answer, ANSWER_TIMEOUT_MS);
    framePort.on('decision', answer).on('gone', answer);
  });
}

/**
 * Chromium starts to fetch a video before any script can intervene, so its frame is asked first.
 */
export function guardDownloads(
  requests: RequestFilters,
  { preloadFrames }: Core,
  player: Player,
): void {
  requests.addGuard({
    types: ['media'],
    allows(request) {
      const { resourceType, url } = request;
      const mayBeHandedOff =
        resourceType === 'media' && player.isAvailable && /^(https?|file):/.test(url);
      const frame = mayBeHandedOff && preloadFrames.nearestTo(request.frame);
      return frame ? askFrame(frame, url) : true;
    },
  });
}
