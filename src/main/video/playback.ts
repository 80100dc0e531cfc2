import { EventEmitter } from 'node:events';
import type { Control, VideoState } from '../../common/video-messages.ts';
import type { Widget } from '../widgets/widgets.ts';
import type { Conversation } from './conversation.ts';
import type { Locator } from './locator.ts';

interface Events {
  control: [Control];
  moved: [];
  /** `byPage` is false when it ended, failed, or was given up on. */
  over: [byPage: boolean];
}

/** One start of a page's video, from its VIDEO_EV_URI until it is ready to be started again. */
export class Playback extends EventEmitter<Events> {
  /** The player's window, while that is in the video's place. */
  window?: number;

  /** Whether the middleware does more than play the URI, and so will tell when it is over. */
  private isAttended = false;
  private timeout?: NodeJS.Timeout;
  private isOver = false;

  constructor(
    readonly id: number,
    readonly widget: Widget,
    private readonly conversation: Conversation,
    readonly locator: Locator,
    private readonly timeoutMs: number,
  ) {
    super();
    conversation.on('control', (control) => this.emit('control', control));
    conversation.on('gone', () => {
      this.end({ byPage: true });
    });
    locator.on('moved', () => this.emit('moved'));
  }

  accept(): void {
    this.conversation.send({ is: 'accepted' });
    this.conversation.passEarlyControls();
    this.awaitAttention();
  }

  async setState(state: VideoState): Promise<void> {
    this.attend();
    const done = this.conversation.order({ is: 'state', state });
    // The page hangs up on these, which is then no wish of its own to stop.
    if (state.ended || state.error) this.finish(false);
    await done;
  }

  attach(window: number, background: string): Promise<unknown> {
    this.attend();
    this.window = window;
    return this.locator.cutHole(background);
  }

  /** Unless the middleware goes on telling of it, it is given up on in time. */
  detach(): Promise<unknown> {
    this.window = undefined;
    this.isAttended = false;
    this.awaitAttention();
    return this.locator.fillHole();
  }

  /** Plain middleware hides the widget while its player plays, and shows it when that is over. */
  handleWidgetShown(isShown: boolean): void {
    if (this.isAttended) return;
    if (isShown) this.end();
    else clearTimeout(this.timeout);
  }

  end({ byPage = false } = {}): void {
    this.conversation.end();
    this.finish(byPage);
  }

  private finish(byPage: boolean): void {
    if (this.isOver) return;
    this.isOver = true;
    clearTimeout(this.timeout);
    this.locator.dispose();
    this.emit('over', byPage);
    this.removeAllListeners();
  }

  private attend(): void {
    this.isAttended = true;
    clearTimeout(this.timeout);
  }

  private awaitAttention(): void {
    clearTimeout(this.timeout);
    this.timeout = setTimeout(() => {
      this.end();
    }, this.timeoutMs);
  }
}
