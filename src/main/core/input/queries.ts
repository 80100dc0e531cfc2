import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import { BACK_STEPS, DIRECTIONS } from '../../../common/remote-messages.ts';
import type { Core } from '../core.ts';
import { rectangle } from '../widgets/shapes.ts';
import type { Back } from './back.ts';
import { transferFocus } from './focus-transfer.ts';
import { settle } from './settle.ts';
import { isTvApp } from './tv-app.ts';

const move = { direction: z.enum(DIRECTIONS), box: rectangle.optional() };
const QUERY = z.discriminatedUnion('is', [
  z.object({ is: z.literal('is-typed') }),
  z.object({ is: z.literal('is-tv-app') }),
  z.object({ is: z.literal('settle') }),
  z.object({ is: z.literal('leave'), ...move }),
  z.object({ is: z.literal('enter'), ...move }),
  z.object({ is: z.literal('back'), step: z.enum(BACK_STEPS) }),
]);

/** Answers what frames ask while they handle a key of the remote control. */
export function answerInputQueries(core: Core, back: Back): void {
  core.frameMessages.onQuery(Ipc.REMOTE_QUERY, QUERY, (query, from) => {
    if (query.is === 'is-typed') return core.keySender.isTyping(from.widget.window);
    if (query.is === 'is-tv-app') return isTvApp(core, from.widget);
    if (query.is === 'back') return back.handleQuery(query, from);
    if (query.is !== 'settle') return transferFocus(core, query, from);
    from.widget.window.holdKeysUntil(settle(from));
    return true;
  });
}
