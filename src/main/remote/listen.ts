// Hears what frames say of the viewer's remote control, and passes each message to its part.
import * as z from 'zod';
import { Ipc } from '../../common/ipc.ts';
import {
  DIRECTIONS,
  FIELD_ACTIONS,
  FIELD_KINDS,
  type Query,
  type Report,
} from '../../common/remote-messages.ts';
import type { KeySender } from '../input/key-sender.ts';
import type { VirtualKeyboard } from '../keyboard/virtual-keyboard.ts';
import type { Panels } from '../panel/panels.ts';
import type { SceneStore } from '../scene/store.ts';
import { onFrameMessage, onFrameQuery } from '../widgets/frame-messages.ts';
import { rectangle as box } from '../widgets/shapes.ts';
import type { Speakers } from '../widgets/speakers.ts';
import type { Back } from './back.ts';
import { cross } from './crossings.ts';

const field = z.object({ kind: z.enum(FIELD_KINDS), action: z.enum(FIELD_ACTIONS) });
const move = { direction: z.enum(DIRECTIONS), box: box.optional() };

const QUERY: z.ZodType<Query> = z.discriminatedUnion('is', [
  z.object({ is: z.literal('select'), by: z.enum(['ok', 'pointer', 'focus']), field, box }),
  z.object({ is: z.literal('is-typed') }),
  z.object({ is: z.literal('leave'), ...move }),
  z.object({ is: z.literal('enter'), ...move }),
  z.object({ is: z.literal('back'), step: z.enum(['seen', 'unhandled', 'escape']) }),
]);

const REPORT: z.ZodType<Report> = z.discriminatedUnion('is', [
  z.object({ is: z.literal('field-near'), field }),
  z.object({ is: z.literal('field-box'), box }),
  z.object({ is: z.literal('field-left') }),
]);

interface Parts {
  store: SceneStore;
  panels: Panels;
  speakers: Speakers;
  sender: KeySender;
  keyboard: VirtualKeyboard;
  back: Back;
}

export function listenToFrames(parts: Parts): void {
  const { panels, sender, keyboard, back } = parts;
  onFrameQuery(panels, Ipc.REMOTE_QUERY, QUERY, (query, from) => {
    if (query.is === 'select') return keyboard.select(query, from);
    if (query.is === 'is-typed') return sender.isTyping(from.widget.window);
    if (query.is !== 'back') return cross(parts, query, from);
    back.hear(query, from.widget);
    return true;
  });
  onFrameMessage(panels, Ipc.REMOTE_REPORT, REPORT, (report, from) => {
    keyboard.hear(report, from);
  });
}
