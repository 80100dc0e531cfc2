import { cursorCalls } from './cursor-calls.ts';
import { eventCalls } from './event-calls.ts';
import type { Handlers, Services } from './handler.ts';
import { keyCalls } from './key-calls.ts';
import { miracastCalls } from './miracast-calls.ts';
import { pageCalls } from './page-calls.ts';
import { sceneCalls } from './scene-calls.ts';
import { screenCalls } from './screen-calls.ts';
import { videoCalls } from './video-calls.ts';
import { widgetCalls } from './widget-calls.ts';

/** The type makes this fail to compile while a call of the proto has no handler. */
export function createHandlers(services: Services): Handlers {
  return {
    ...widgetCalls(services),
    ...sceneCalls(services),
    ...pageCalls(services),
    ...cursorCalls(services),
    ...keyCalls(services),
    ...screenCalls(services),
    ...eventCalls(services),
    ...videoCalls(services),
    ...miracastCalls(services),
  };
}
