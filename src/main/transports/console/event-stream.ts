// GET /api/events, as server-sent events.
import type { ServerResponse } from 'node:http';
import { Code } from '../../../common/codes.ts';
import { EVENTS } from '../../../common/events.ts';
import { quote } from '../../../common/text.ts';
import { COMMON_HEADERS, Refusal } from '../../../common/http/answers.ts';
import type { EventFeed } from './event-feed.ts';

/** Proxies hang up on a silent stream. */
const KEEP_ALIVE_MS = 15_000;

function namesOf(selector: string): string[] {
  const chosen = EVENTS.filter(({ name, categoryName }) =>
    [name as string, categoryName].includes(selector),
  );
  if (chosen.length > 0) return chosen.map(({ name }) => name);
  throw new Refusal(
    400,
    `only takes names such as WIDGET_EV_LOADED or EV_WIDGET, not ${quote(selector)}.`,
    {},
    Code.ERR_INVALID_ID,
  );
}

export function streamEvents(
  feed: EventFeed,
  query: URLSearchParams,
  response: ServerResponse,
): void {
  const only = new Set(
    query.getAll('only').flatMap((selectors) => selectors.split(',').flatMap(namesOf)),
  );
  response.writeHead(200, { ...COMMON_HEADERS, 'content-type': 'text/event-stream' });
  const keepAlive = (): void => {
    if (response.writableLength === 0) response.write(':\n\n');
  };
  response.write(':\n\n');
  const timer = setInterval(keepAlive, KEEP_ALIVE_MS);
  const end = feed.add({
    wants: ({ kind }) => only.size === 0 || only.has(kind.name),
    write: (event, done) => void response.write(`data: ${JSON.stringify(event)}\n\n`, done),
  });
  response.on('close', () => {
    clearInterval(timer);
    end();
  });
}
