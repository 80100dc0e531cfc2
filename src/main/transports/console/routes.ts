import type { IncomingMessage, ServerResponse } from 'node:http';
import { callSpecs } from '../../../common/calls.ts';
import type { Health } from '../../../common/health.ts';
import { quote } from '../../../common/text.ts';
import { endsWithin } from '../../../common/waiting.ts';
import type { Core } from '../../core/core.ts';
import { answer, answerJson, Refusal } from '../../../common/http/answers.ts';
import type { EventFeed } from './event-feed.ts';
import { streamEvents } from './event-stream.ts';
import type { Guard } from '../../../common/http/guard.ts';
import { createCallRoute, findCall } from './http-calls.ts';
import { answerConsole } from './page.ts';
import { PROMETHEUS_TYPE, toPrometheus } from './prometheus.ts';
import { limitUnread } from './unread.ts';

const WESTON_ANSWER_MS = 2000;
/** All that console.read_token opens, besides /readyz. */
const READ_PATHS = ['/metrics', '/api/getHealth'];

export type Route = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export function targetOf({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path = '', ...query] = url.split('?');
  return { path, query: new URLSearchParams(query.join('?')) };
}

function checkMethod({ method = '' }: IncomingMessage, ...allowed: string[]): void {
  if (allowed.includes(method)) return;
  throw new Refusal(405, `Use ${allowed.join(' or ')}.`, { allow: allowed.join(', ') });
}

function answerReadiness(
  response: ServerResponse,
  health: Health | undefined,
  hasToken: boolean,
): void {
  if (!health) throw new Refusal(404, 'The health feature is absent from this build of Mullion.');
  const status = health.healthy ? 200 : 503;
  if (hasToken) answerJson(response, status, { code: 0, message: '', ...health });
  else answer(response, status, 'text/plain', health.healthy ? 'ok\n' : 'not ready\n');
}

/** The route throws a `Refusal` for what it does not answer. */
export function createRoutes(
  { config, compositor, dispatch, metrics, hooks }: Core,
  guard: Guard,
  feed: EventFeed,
): Route {
  const { message_bytes, waiting_reply_bytes } = config.limits;
  const call = createCallRoute(limitUnread(dispatch, waiting_reply_bytes), message_bytes);

  return async (request, response) => {
    const { headers } = request;
    const { path, query } = targetOf(request);
    if (path === '/healthz') {
      checkMethod(request, 'GET', 'HEAD');
      if (!(await endsWithin(compositor.ping(), WESTON_ANSWER_MS)))
        throw new Refusal(503, 'Weston does not answer.');
      answer(response, 200, 'text/plain', 'ok\n');
      return;
    }

    // A probe with no token may come by any name, as for /healthz.
    if (path !== '/readyz' || headers.authorization !== undefined) {
      guard.checkHost(headers);
      guard.checkOrigin(headers);
    }
    if (path === '/readyz') {
      checkMethod(request, 'GET', 'HEAD');
      answerReadiness(response, hooks.health(), guard.accessOf(headers) !== 'none');
      return;
    }
    if (path === '/') {
      checkMethod(request, 'GET', 'HEAD');
      answerConsole(response, guard, headers, query.get('token'));
      return;
    }

    guard.checkToken(READ_PATHS.includes(path) ? 'read' : 'all', headers);
    if (path === '/metrics') {
      checkMethod(request, 'GET', 'HEAD');
      answer(response, 200, PROMETHEUS_TYPE, toPrometheus(await metrics.collect()));
    } else if (path === '/api') {
      checkMethod(request, 'GET', 'HEAD');
      answerJson(response, 200, { calls: [...callSpecs.keys()] });
    } else if (path === '/api/events') {
      checkMethod(request, 'GET');
      streamEvents(feed, query, response);
    } else if (path.startsWith('/api/')) {
      const spec = findCall(path.slice('/api/'.length));
      checkMethod(request, 'POST');
      await call(spec, request, response);
    } else {
      throw new Refusal(404, `There is nothing at ${quote(path)}. Calls are at /api/CALL.`);
    }
  };
}
