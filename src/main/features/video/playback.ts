import { EventEmitter } from 'node:events';
import type { Control, VideoState } from '../../../common/video-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { FramePort } from './frame-port.ts';
import type { Locator } from './locator.ts';

interface Events {
  control: [Control];
  moved: [];
  /** `mustStop` is false when the middleware has ended the video, or never took it. */
  over: [mustStop: boolean];
}

/** One start of a page's video, from its VIDEO_EV_URI until it is ready to be started again. */
export class Playback extends EventEmitter<Events> {
  /** The player's window, while that is attached to the video. */
  window?: number;
  hasLostWindow = false;

  /**
   * Whether the middleware does more than play the URI, and so will report when the video is over.
   */
  private isAttended = false;
  /** The window that was attached last, also once it has been moved away. */
  private playerWindow?: number;
  private timeout?: NodeJS.Timeout;
  private isOver = false;

  constructor(
    readonly id: number,
    readonly widget: Widget,
    private readonly framePort: FramePort,
    readonly locator: Locator,
    private readonly timeoutMs: number,
  ) {
    super();
    framePort.on('control', (control) => this.emit('control', control));
    framePort.on('gone', () => this.end({ byPage: true }));
    locator.on('moved', () => this.emit('moved'));
  }

  get isAwaitingPlayer(): boolean {
    return this.timeout !== undefined;
  }

  accept(): void {
    this.framePort.send({ is: 'accepted' });
    this.framePort.passEarlyControls();
    this.awaitAttention();
  }

  async setState(state: VideoState): Promise<void> {
    this.attend();
    const done = this.framePort.command({ is: 'state', state });
    // The page closes its port on these states, which must not be taken for a request to stop.
    if (state.ended || state.error) this.finish(false);
    await done;
  }

  attach(window: number, background: string): Promise<unknown> {
    this.attend();
    this.window = this.playerWindow = window;
    this.hasLostWindow = false;
    return this.locator.cutHole(background);
  }

  /** The middleware says that the window no longer shows this video. */
  detach(): Promise<unknown> {
    this.playerWindow = undefined;
    return this.handleWindowLeft();
  }

  /** The video times out, unless the middleware goes on reporting its state. */
  handleWindowLeft(): Promise<unknown> {
    this.window = undefined;
    this.isAttended = false;
    this.awaitAttention();
    return this.locator.fillHole();
  }

  /** Plain middleware hides the widget while its player plays, and shows it when that is over. */
  handleWidgetShown(isShown: boolean): void {
    if (this.isAttended) return;
    if (isShown) this.end();
    else this.stopWaiting();
  }

  handleProgramDied(window: number): void {
    this.hasLostWindow ||= window === this.playerWindow;
  }

  handlePlayerDied(): void {
    void this.framePort.command({ is: 'state', state: { error: 'The player has died.' } });
    this.finish(true);
  }

  end({ byPage = false } = {}): void {
    this.framePort.end();
    this.finish(byPage);
  }

  private finish(mustStop: boolean): void {
    if (this.isOver) return;
    this.isOver = true;
    this.stopWaiting();
    this.locator.dispose();
    this.emit('over', mustStop);
    this.removeAllListeners();
  }

  private attend(): void {
    this.isAttended = true;
    this.stopWaiting();
  }

  private stopWaiting(): void {
    clearTimeout(this.timeout);
    this.timeout = undefined;
  }

  private awaitAttention(): void {
    clearTimeout(this.timeout);
    this.timeout = setTimeout(() => this.end(), this.timeoutMs);
  }
}
