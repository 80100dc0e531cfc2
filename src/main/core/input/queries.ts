import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import { DIRECTIONS } from '../../../common/remote-messages.ts';
import type { Core } from '../core.ts';
import { rectangle } from '../widgets/shapes.ts';
import type { Back } from './back.ts';
import { transferFocus } from './focus-transfer.ts';
import { isTvApp } from './tv-app.ts';

const move = { direction: z.enum(DIRECTIONS), box: rectangle.optional() };
const QUERY = z.discriminatedUnion('is', [
  z.object({ is: z.literal('is-typed') }),
  z.object({ is: z.literal('is-tv-app') }),
  z.object({ is: z.literal('leave'), ...move }),
  z.object({ is: z.literal('enter'), ...move }),
  z.object({ is: z.literal('back'), step: z.enum(['seen', 'unhandled', 'escape']) }),
]);

/** Answers what frames ask while they handle a key of the remote control. */
export function answerInputQueries(core: Core, back: Back): void {
  core.frameMessages.onQuery(Ipc.REMOTE_QUERY, QUERY, (query, from) => {
    if (query.is === 'is-typed') return core.keySender.isTyping(from.widget.window);
    if (query.is === 'is-tv-app') return isTvApp(core, from.widget);
    if (query.is !== 'back') return transferFocus(core, query, from);
    back.handleQuery(query, from.widget);
    return true;
  });
}
