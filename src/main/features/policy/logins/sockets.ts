// Electron 33 ends the main process where it should ask for a WebSocket's login. So a WebSocket gets
// only a login that its session has kept, and a request of ours has the session keep it first.
import { EVERY_URL, type RequestFilters } from '../../../platform/sessions/request-filters.ts';

const MAX_CHALLENGES = 1000;

/** Electron shows a challenge a second time if Chromium has no answer to it, just before it would ask. */
export function failUnansweredSockets(requests: RequestFilters): void {
  const seen = new Set<string>();
  requests.addRewriter({
    urls: EVERY_URL,
    types: ['webSocket'],
    rewrite({ id, statusCode, responseHeaders = {} }) {
      if (statusCode !== 401 && statusCode !== 407) return;
      const challenges = Object.entries(responseHeaders).filter(([name]) =>
        /-authenticate$/i.test(name),
      );
      const key = JSON.stringify([id, challenges]);
      if (seen.delete(key)) return 'cancel';
      const [oldest = ''] = seen;
      if (seen.add(key).size > MAX_CHALLENGES) seen.delete(oldest);
      return undefined;
    },
  });
}
