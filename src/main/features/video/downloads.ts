import type { WebFrameMain } from 'electron';
import type { Core } from '../../core/core.ts';
import type { RequestFilters } from '../../platform/sessions/request-filters.ts';
import { Conversation } from './frame-port.ts';

/** A page that is busy for longer gets its download. */
const VERDICT_MS = 3000;

function askFrame(frame: WebFrameMain, url: string): Promise<boolean> {
  const conversation = Conversation.open(frame, { is: 'fetch', url });
  return new Promise((resolve) => {
    const answer = (mayFetch = true): void => {
      clearTimeout(timer);
      conversation.end();
      resolve(mayFetch);
    };
    const timer = setTimeout(answer, VERDICT_MS);
    conversation.on('verdict', answer).on('gone', answer);
  });
}

/** Chromium starts to fetch a video before any script hears of it, so its frame is asked first. */
export function guardDownloads(requests: RequestFilters, { events, preloadFrames }: Core): void {
  requests.addGuard({
    types: ['media'],
    allows(request) {
      const { resourceType, url } = request;
      const mayBeHandedOff =
        resourceType === 'media' && events.isWanted('VIDEO_EV_URI') && /^(https?|file):/.test(url);
      const frame = mayBeHandedOff && preloadFrames.speakerFor(request.frame);
      return frame ? askFrame(frame, url) : true;
    },
  });
}
