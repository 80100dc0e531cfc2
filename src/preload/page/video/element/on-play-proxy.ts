import {
  MediaErrorCode,
  type ToFrame,
  type VideoState,
} from '../../../../common/video-messages.ts';
import type { Look } from '../card.ts';
import { INTERRUPTED, Network, Ready, VideoProxy } from './proxy.ts';

/** How long the player's state may still be from before the page's last play, pause or seek. */
const STALE_MS = 1000;
/** Held events are released after this long, in case Chromium fires no `loadstart`. */
const MAX_HOLD_MS = 200;

/** What is known of the current hand-off. */
interface Progress {
  isAccepted?: boolean;
  /** Whether the middleware does more than play the URI. */
  isAttended?: boolean;
  hasPlayed?: boolean;
  /** Whether the picture moves, as far as the page knows. */
  isPlaying?: boolean;
  /** When the page last asked to play or pause, while the player has not followed. */
  requestedAt?: number;
  seek?: { from: number; at: number };
}

/**
 * For a middleware, which gets a video only when that is played, and may report nothing. The element
 * claims to be ready at once, since many pages wait for `canplay` before they call `play`.
 */
export class OnPlayProxy extends VideoProxy {
  override networkState = Network.IDLE;

  private progress: Progress = {};
  private heldEvents?: string[];

  override begin(options: Parameters<VideoProxy['begin']>[0]): void {
    super.begin(options);
    if (options.isReloading) this.holdEventsUntilLoadStart();
    if (this.video.preload !== 'none') this.queue(() => this.becomeReady());
    if (options.mayAutoplay && this.video.autoplay) this.play().catch(() => undefined);
  }

  /** Resolves once the middleware has the URI, since a simple one never reports that it plays. */
  play(): Promise<undefined> {
    const started = this.addPlay();
    if (this.paused) {
      // A middleware that has only taken the URI can resume only by a new start.
      if (!this.progress.isAttended) this.closePlayback();
      this.paused = this.showsPoster = false;
      this.control({ action: 'play' });
      if (!this.playback) this.load();
      if (this.progress.isAttended) this.progress.requestedAt = performance.now();
      this.emit('play', ...(this.progress.hasPlayed ? [] : ['waiting']));
    }
    if (this.progress.isAccepted) this.resolvePlays();
    return started;
  }

  pause(): void {
    if (this.paused) return;
    Object.assign(this.progress, { requestedAt: performance.now(), isPlaying: false });
    this.control({ action: 'pause' });
    this.becomePaused(INTERRUPTED.pause);
  }

  seek(to: number): void {
    const from = this.currentTime;
    this.jumpTo(this.clamp(to));
    this.control({ action: 'seek', time: this.currentTime, seek_id: ++this.seekId });
    this.seeking = this.isStarted && this.progress.isAttended === true;
    if (this.seeking) this.progress.seek = { from, at: performance.now() };
    this.emit('seeking', ...(this.seeking ? [] : ['timeupdate', 'seeked']));
  }

  settleInPage(): void {
    if (this.seeking) this.emit('timeupdate', 'seeked');
    this.seeking = false;
    if (!this.paused && !this.progress.isPlaying) this.emit('playing');
    this.resolvePlays();
  }

  protected load(): void {
    if (this.controlInPage) return;
    if (this.isAtEnd) this.jumpTo(0);
    this.progress = {};
    this.networkState = Network.IDLE;
    this.seeking = false;
    this.openPlayback(false);
  }

  protected receive(message: ToFrame): void {
    if (message.is === 'end') {
      this.stop('The video was stopped before it started.');
    } else if (message.is === 'accepted') {
      this.progress.isAccepted = true;
      this.becomeReady();
      this.resolvePlays();
    } else {
      this.progress.isAttended = true;
      if (message.is === 'state') this.takeState(message.state);
    }
  }

  protected handleRemoval(): void {
    this.stop(INTERRUPTED.removal);
  }

  protected get look(): Look {
    if (!this.playback) return this.hasFailed ? 'failed' : 'press_ok';
    if (this.playback.anchor.hasHole) return 'clear';
    return this.paused ? 'press_ok' : this.progress.hasPlayed ? 'poster' : 'loading';
  }

  protected override queueEvent(type: string): void {
    if (this.heldEvents) this.heldEvents.push(type);
    else super.queueEvent(type);
  }

  /** Makes the video ready to be started again. */
  private stop(why: string): void {
    this.closePlayback();
    this.seeking = false;
    this.becomePaused(why);
  }

  /** A page may reset its controls on emptied and loadstart, and no `playing` may come to mend them. */
  private holdEventsUntilLoadStart(): void {
    this.heldEvents = [];
    const release = (): void => {
      const held = this.heldEvents ?? [];
      this.heldEvents = undefined;
      for (const type of held) this.queueEvent(type);
    };
    this.video.addEventListener('loadstart', release, { once: true, signal: this.signal });
    setTimeout(release, MAX_HOLD_MS);
  }

  private becomeReady(): void {
    if (this.readyState > Ready.NOTHING) return;
    this.readyState = Ready.ENOUGH_DATA;
    if (this.duration) this.emit('durationchange');
    this.emit('loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough');
  }

  private takeState(state: VideoState): void {
    this.takeMetadata(state);
    if (state.released) {
      if (this.paused || !this.host.moveIntoPage(this, true)) this.stop(INTERRUPTED.pause);
    } else if (state.error) {
      const hasOpened = this.progress.hasPlayed === true || !Number.isNaN(this.duration);
      const code = hasOpened ? MediaErrorCode.DECODE : MediaErrorCode.SRC_NOT_SUPPORTED;
      this.fail(state.errorCode ?? code, state.error);
      if (!this.playback) this.paused = true;
    } else if (state.ended) {
      this.takeEnd(state.currentTime);
    } else {
      if (state.currentTime !== undefined) this.takeTime(state.currentTime, state.seekId);
      this.takePlaying(state);
    }
  }

  private takeEnd(time = Number.isFinite(this.duration) ? this.duration : this.currentTime): void {
    this.closePlayback();
    this.seeking = false;
    if (!this.video.loop) {
      this.reachEnd(time);
      return;
    }
    this.jumpTo(0);
    this.load();
    this.emit('seeking', 'waiting', 'timeupdate', 'seeked');
  }

  private takeTime(time: number, seekId?: number): void {
    const { seek } = this.progress;
    const isNearer = seek && Math.abs(time - seek.from) < Math.abs(time - this.currentTime);
    const seemsOld = isNearer && performance.now() - seek.at < STALE_MS;
    if (seek ? seemsOld && seekId !== this.seekId : time === this.currentTime) return;
    if (seek || time < this.currentTime) this.jumpTo(time);
    else this.clock.report(time);
    this.progress.seek = undefined;
    this.seeking = false;
    this.emit('timeupdate', ...(seek ? ['seeked'] : []));
  }

  private takePlaying({ playing, buffering }: VideoState): void {
    const { progress } = this;
    const events: string[] = [];
    if (playing !== undefined) {
      const isFromBefore =
        playing === this.paused &&
        performance.now() - (progress.requestedAt ?? -Infinity) < STALE_MS;
      if (isFromBefore) return;
      progress.requestedAt = undefined;
      // A player that has yet to start has not paused.
      if (playing === this.paused && (playing || progress.hasPlayed)) {
        this.paused = !playing;
        events.push(playing ? 'play' : 'pause');
      }
    }
    const moves =
      !this.paused && !buffering && (playing ?? (buffering === false || !!progress.isPlaying));
    if (moves !== !!progress.isPlaying && !this.paused) events.push(moves ? 'playing' : 'waiting');
    progress.isPlaying = moves;
    progress.hasPlayed ||= moves;
    this.emit(...events);
  }
}
