// A page's alert, confirm and prompt.
import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import {
  MAX_DIALOG_LENGTH,
  PAGE_DIALOGS,
  type DialogAnswer,
} from '../../../common/remote-messages.ts';
import type { FrameMessages } from '../../core/widgets/frame-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { watchFrame } from '../../platform/electron/frames.ts';
import type { Dialogs } from './dialogs.ts';

const text = z.string().max(MAX_DIALOG_LENGTH);
const QUERY = z.object({ kind: z.enum(PAGE_DIALOGS), message: text, text });

/**
 * From the third dialog in a row, each this soon after the last, the viewer can block further ones.
 */
const IN_A_ROW_MS = 2000;
const IN_A_ROW = 3;

interface Run {
  count: number;
  lastEnd: number;
  isMuted: boolean;
}

/** Returns a function that resets a widget's count of dialogs, for when its page is left. */
export function answerPageDialogs(
  frameMessages: FrameMessages,
  dialogs: Dialogs,
): (widget: Widget) => void {
  const runs = new WeakMap<Widget, Run>();

  frameMessages.onQuery(
    Ipc.DIALOG,
    QUERY,
    async (query, { widget, frame }): Promise<DialogAnswer> => {
      const run = runs.get(widget) ?? { count: 0, lastEnd: -Infinity, isMuted: false };
      runs.set(widget, run);
      // A page that is blocked in a dialog could not make way for the next page.
      if (run.isMuted || widget.page.isLeaving)
        return { accepted: false, text: '', muted: run.isMuted };
      run.count = performance.now() - run.lastEnd < IN_A_ROW_MS ? run.count + 1 : 1;
      const host = URL.canParse(frame.origin) ? new URL(frame.origin).host : '';
      // A frame may crash, or be removed, while its page stays.
      const gone = new AbortController();
      const stop = frame.parent && watchFrame(widget.window.contents, frame, () => gone.abort());
      const reply = await dialogs.ask(
        widget,
        { ...query, host },
        run.count >= IN_A_ROW,
        gone.signal,
      );
      stop?.();
      run.lastEnd = performance.now();
      run.isMuted ||= reply.mute;
      return { accepted: reply.accepted, text: reply.text, muted: run.isMuted };
    },
  );
  return (widget) => runs.delete(widget);
}
