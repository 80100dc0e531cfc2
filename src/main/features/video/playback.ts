import { EventEmitter } from 'node:events';
import {
  MediaErrorCode,
  type Control,
  type ToFrame,
  type VideoStart,
  type VideoState,
} from '../../../common/video-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { FramePort } from './frame-port.ts';
import type { Locator } from './locator.ts';
import type { Holder } from './players.ts';

interface Events {
  control: [Control];
  moved: [];
  /** `playsSound` may have changed. */
  sound: [];
  /** `mustStop` is false when the middleware has ended the video, or never took it. */
  over: [mustStop: boolean];
}

/** A player that says `ended` this many seconds before the end has not played to it. */
const EARLY_END_S = 1.5;

/** What the page asked for, and from where. */
export interface Source extends VideoStart {
  pageUrl: string;
  /** Of the video's frame and of all its ancestors. */
  origins: readonly string[];
}

interface Options {
  timeoutMs: number;
  /** The player gets the video paused, and keeps it after its end. */
  preloads: boolean;
}

/** One start of a page's video, from its VIDEO_EV_URI until it is ready to be started again. */
export class Playback extends EventEmitter<Events> implements Holder {
  /** The player's window, while that is attached to the video. */
  window?: number;
  hasLostWindow = false;
  hasPlayed = false;

  /**
   * Whether the middleware does more than play the URI, and so will report when the video is over.
   */
  private isAttended = false;
  /** The window that was attached last, also once it has been moved away. */
  private playerWindow?: number;
  private timeout?: NodeJS.Timeout;
  private readonly over = new AbortController();
  private duration?: number;
  private currentTime = 0;
  /** Undefined until the player has said it. */
  private isPlaying?: boolean;

  constructor(
    readonly id: number,
    readonly widget: Widget,
    readonly source: Source,
    private readonly framePort: FramePort,
    readonly locator: Locator,
    private readonly options: Options,
  ) {
    super();
    framePort.on('gone', () => this.end({ mustStop: true }));
    locator.on('moved', () => this.emit('moved'));
  }

  get isAwaitingPlayer(): boolean {
    return this.timeout !== undefined;
  }

  /** Aborts when the video is over. */
  get signal(): AbortSignal {
    return this.over.signal;
  }

  get paused(): boolean {
    return this.framePort.wanted.paused ?? this.source.isPreload;
  }

  get volume(): number {
    return this.framePort.wanted.volume ?? this.source.volume;
  }

  get muted(): boolean {
    return this.framePort.wanted.muted ?? this.source.muted;
  }

  /** No player tells whether the stream has any sound. A plain middleware tells nothing at all. */
  get playsSound(): boolean {
    const plays = this.isPlaying ?? (!this.options.preloads && !this.paused);
    return plays && !this.muted && this.volume > 0;
  }

  get isLoaded(): boolean {
    return this.duration !== undefined;
  }

  get isRetired(): boolean {
    return this.framePort.isRetired;
  }

  /** A middleware may resume a video by itself, and its page must then be awake. */
  get keepsAwake(): boolean {
    return !this.options.preloads || !this.paused;
  }

  /** Whether a middleware calls the video ended well before its end. */
  endsEarly({ ended = false, currentTime = this.currentTime }: VideoState): boolean {
    const isEarly = currentTime + EARLY_END_S < (this.duration ?? Infinity);
    return ended && isEarly && !this.options.preloads;
  }

  accept(): void {
    this.framePort.on('control', (control) => {
      this.emit('control', control);
      this.emit('sound');
    });
    this.framePort.send({ is: 'accepted' });
    this.framePort.passEarlyControls();
    this.awaitAttention();
    this.emit('sound');
  }

  /** Tells the player the page's volume again, for when the widget's silence begins or ends. */
  repeatVolume(): void {
    if (!this.muted) this.emit('control', { action: 'volume', volume: this.volume, muted: false });
  }

  async setState(state: VideoState): Promise<void> {
    this.attend();
    this.duration = state.duration ?? this.duration;
    this.currentTime = state.currentTime ?? this.currentTime;
    this.hasPlayed ||= state.playing === true;
    this.isPlaying = state.ended ? false : (state.playing ?? this.isPlaying);
    this.emit('sound');
    const done = this.framePort.command({ is: 'state', state });
    // The page closes its port on these states, which must not be taken for a request to stop.
    if (state.error || state.released || (state.ended && !this.options.preloads))
      this.finish(false);
    await done;
  }

  send(message: Extract<ToFrame, { is: 'track' | 'cue' }>): void {
    this.framePort.send(message);
  }

  attach(window: number): void {
    this.attend();
    this.window = this.playerWindow = window;
    this.hasLostWindow = false;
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
    if (this.isAttended || this.options.preloads) return;
    if (isShown) this.end();
    else this.stopWaiting();
  }

  handleProgramDied(window: number): void {
    this.hasLostWindow ||= window === this.playerWindow;
  }

  handlePlayerDied(): void {
    const state = {
      error: 'The player has died.',
      errorCode: MediaErrorCode.DECODE,
      hasDied: true,
    };
    void this.framePort.command({ is: 'state', state });
    this.finish(true);
  }

  end({ mustStop = this.options.preloads } = {}): void {
    this.framePort.end();
    this.finish(mustStop);
  }

  private finish(mustStop: boolean): void {
    if (this.signal.aborted) return;
    this.over.abort();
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
    this.timeout = setTimeout(() => this.end(), this.options.timeoutMs);
  }
}
