import type { MessagePortMain } from 'electron';
import * as z from 'zod';
import { ACTIONS, type MediaCommand, type Survey } from '../../../common/media-keys.ts';
import { endsWithin } from '../../../common/waiting.ts';
import type { Widget } from '../../core/widgets/widget.ts';

/** A frame that takes longer is left out until it has caught up. */
const ANSWER_TIMEOUT_MS = 2000;

const amount = z.number().min(0);
const SURVEY: z.ZodType<Survey> = z.object({
  candidate: z
    .object({
      isPlaying: z.boolean(),
      playedAt: amount,
      wasHeard: z.boolean(),
      isMuted: z.boolean(),
      loops: z.boolean(),
      area: amount,
    })
    .optional(),
  usedAt: amount,
  handlers: z.array(z.enum(ACTIONS)).max(ACTIONS.length),
  saysPlaying: z.boolean(),
  isTop: z.boolean(),
});

/** A frame that has media or a Media Session. It is asked one thing at a time. */
export class MediaFrame {
  private answer?: (survey?: Survey) => void;

  constructor(
    readonly widget: Widget,
    private readonly port: MessagePortMain,
    private readonly onClose: () => void,
  ) {
    port.on('message', ({ data }) => this.answer?.(SURVEY.safeParse(data).data));
    port.on('close', () => this.close());
    port.start();
  }

  /** Undefined if the frame is busy or has gone. */
  async ask(command: MediaCommand): Promise<Survey | undefined> {
    if (this.answer) return undefined;
    const answered = new Promise<Survey | undefined>((resolve) => {
      this.answer = (survey) => {
        this.answer = undefined;
        resolve(survey);
      };
    });
    this.port.postMessage(command);
    return (await endsWithin(answered, ANSWER_TIMEOUT_MS)) ? answered : undefined;
  }

  close(): void {
    this.port.close();
    this.answer?.();
    this.onClose();
  }
}
