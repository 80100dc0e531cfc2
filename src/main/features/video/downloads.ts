import type { WebFrameMain } from 'electron';
import { endsWithinSteps } from '../../../common/waiting.ts';
import type { Core } from '../../core/core.ts';
import type { RequestFilters } from '../../platform/sessions/request-filters.ts';
import { FramePort } from './frame-port.ts';
import type { Player } from './players.ts';

/** A page that is busy for longer gets its download. */
const ANSWER_TIMEOUT_MS = 3000;

async function askFrame(frame: WebFrameMain, url: string): Promise<boolean> {
  const framePort = FramePort.open(frame, { is: 'fetch', url });
  const decision = new Promise<boolean>((resolve) => {
    framePort.on('decision', resolve).on('gone', () => resolve(true));
  });
  const hasAnswered = await endsWithinSteps(decision, ANSWER_TIMEOUT_MS);
  framePort.end();
  return !hasAnswered || decision;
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
