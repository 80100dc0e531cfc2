import {
  MediaErrorCode,
  type ToFrame,
  type VideoState,
} from '../../../../common/video-messages.ts';
import type { Look } from '../card.ts';
import { INTERRUPTED, Network, NO_SOURCE, Ready, VideoProxy } from './proxy.ts';

/** A player that stands this many seconds from the page's position is not moved to it. */
const SAME_POSITION_S = 0.5;
/** A quicker start shows no card, which would only flash. */
const SLOW_START_MS = 500;
const SIGN_RESTART_MS = 1000;

/** What is known of the current hand-off. */
interface Progress {
  isLoaded?: boolean;
  isSlow?: boolean;
  isBuffering?: boolean;
  isRunning?: boolean;
  /** Whether `play` was the last that the player was told. Undefined before it is told either. */
  isToldToPlay?: boolean;
  /** The seek that the player has yet to finish. */
  seekId?: number;
}

const isLoading = (track: HTMLTrackElement): boolean =>
  track.src !== '' && track.track.mode !== 'disabled' && track.readyState < track.LOADED;

/**
 * For a player that gets a video when that is loaded, and reports all of its state. The events are
 * Chromium's, in its order.
 */
export class OnLoadProxy extends VideoProxy {
  private progress: Progress = {};
  private mayAutoplay = false;
  private hasHadData = false;
  private isRemoved = false;
  /** From a `#t=START,END` fragment. */
  private pauseAt?: number;

  override begin(options: Parameters<VideoProxy['begin']>[0]): void {
    const { video, signal } = this;
    super.begin(options);
    this.mayAutoplay = options.mayAutoplay && this.readyState < Ready.ENOUGH_DATA;
    this.hasHadData = this.readyState >= Ready.CURRENT_DATA;
    this.pauseAt = this.offer.endTime;

    const attributes = new MutationObserver((records) => {
      if (records.some(({ attributeName }) => attributeName === 'loop'))
        this.control({ action: 'loop', loop: video.loop });
      this.preload();
    });
    attributes.observe(video, { attributeFilter: ['loop', 'preload', 'autoplay'] });
    signal.addEventListener('abort', () => attributes.disconnect());
    const handleTrack = (): void => this.queue(() => this.update());
    for (const type of ['load', 'error'])
      video.addEventListener(type, handleTrack, { capture: true, signal });
    for (const type of ['change', 'removetrack'])
      video.textTracks.addEventListener(type, handleTrack, { signal });

    // The page may yet call play() or set the time in this task.
    this.queue(() => {
      this.preload();
      if (!this.playback && this.readyState === Ready.NOTHING) this.suspend();
    });
  }

  play(): Promise<undefined> {
    if (this.errorCode === MediaErrorCode.SRC_NOT_SUPPORTED)
      return Promise.reject(new DOMException(NO_SOURCE, 'NotSupportedError'));
    const started = this.addPlay();
    const wasPaused = this.paused;
    const isReady = this.readyState >= Ready.FUTURE_DATA && !this.isAtEnd;
    this.mayAutoplay = this.isRemoved = this.showsPoster = false;
    if (this.isAtEnd) this.seek(0);
    this.paused = false;
    if (wasPaused) this.emit('play', isReady ? 'playing' : 'waiting');
    if (isReady) this.resolvePlays();
    if (this.networkState !== Network.NO_SOURCE) this.load();
    this.steer();
    return started;
  }

  pause(): void {
    this.mayAutoplay = false;
    this.becomePaused(INTERRUPTED.pause);
    this.steer();
  }

  seek(to: number): void {
    if (this.readyState === Ready.NOTHING) {
      this.sendSeek(Math.max(to, 0));
      return;
    }
    const [range] = this.seekable;
    if (!range && !Number.isFinite(this.duration)) return;
    // A file on a server without ranges can only be started again.
    if (!range) this.closePlayback();
    const [start, end] = range ?? [0, 0];
    this.showsPoster = false;
    this.seeking = true;
    this.pauseAt = undefined;
    this.sendSeek(Math.min(Math.max(to, start), end));
    this.emit('seeking');
    this.setReadyState(Ready.METADATA);
    this.load();
  }

  settleInPage(): void {
    this.progress = { isLoaded: true };
    this.update();
  }

  protected load(): void {
    if (this.playback || this.controlInPage) return;
    const progress: Progress = (this.progress = {});
    setTimeout(() => {
      progress.isSlow = true;
      this.draw();
    }, SLOW_START_MS);
    if (this.readyState === Ready.NOTHING) this.networkState = Network.LOADING;
    this.openPlayback(this.paused && !this.willAutoplay);
    if (!this.paused) this.steer();
    this.draw();
  }

  protected receive(message: ToFrame): void {
    if (message.is === 'end') this.losePlayer(false);
    else if (message.is === 'state') this.takeState(message.state);
  }

  protected handleRemoval(): void {
    this.isRemoved = true;
    this.mayAutoplay = false;
    this.becomePaused(INTERRUPTED.removal);
    this.steer();
    this.update();
  }

  protected override handleRate(): void {
    super.handleRate();
    this.runClock();
  }

  protected get look(): Look {
    const { playback, video } = this;
    if (this.hasFailed) return 'failed';
    if (playback?.anchor.hasHole)
      return this.showsPoster && video.poster && !this.willAutoplay ? 'poster' : 'clear';
    if (!playback && !this.controlInPage && this.networkState === Network.IDLE) return 'press_ok';
    return this.progress.isSlow && !this.paused && !this.progress.isLoaded ? 'loading' : 'poster';
  }

  private get willAutoplay(): boolean {
    return this.mayAutoplay && this.paused && this.video.autoplay;
  }

  /** Playing waits for the subtitles, as in Chromium. */
  private get awaitsTracks(): boolean {
    if (this.readyState >= Ready.FUTURE_DATA || this.clock.played.length > 0) return false;
    return [...this.video.querySelectorAll<HTMLTrackElement>(':scope > track')].some(isLoading);
  }

  private preload(): void {
    const isWanted = this.video.preload !== 'none' || this.willAutoplay;
    if (isWanted && this.readyState === Ready.NOTHING && !this.hasFailed) this.load();
  }

  private suspend(): void {
    this.networkState = Network.IDLE;
    this.emit('suspend');
  }

  private sendSeek(time: number): void {
    this.jumpTo(time);
    this.clock.run(0);
    if (this.playback) this.progress.seekId = ++this.seekId;
    this.control({ action: 'seek', time, seek_id: this.seekId });
  }

  /** Tells the player to play or to pause, unless it knows. */
  private steer(): void {
    const shouldPlay = !this.paused && !this.awaitsTracks;
    const { isToldToPlay } = this.progress;
    // A `pause` also tells the main process that the page can do without a player.
    const isKnown =
      isToldToPlay === undefined ? !shouldPlay && !this.paused : isToldToPlay === shouldPlay;
    if (isKnown) return;
    Object.assign(this.progress, { isToldToPlay: shouldPlay, isRunning: false });
    this.control({ action: shouldPlay ? 'play' : 'pause' });
  }

  private runClock(): void {
    const isMoving =
      this.progress.isRunning && !this.paused && this.readyState >= Ready.FUTURE_DATA;
    this.clock.run(isMoving ? this.video.playbackRate : 0);
  }

  private losePlayer(isForGood: boolean): void {
    if (!this.isRemoved && this.host.moveIntoPage(this, isForGood)) return;
    if (isForGood && this.readyState === Ready.NOTHING) {
      this.fail(MediaErrorCode.SRC_NOT_SUPPORTED, 'Neither the player nor the page can decode it.');
      return;
    }
    this.closePlayback();
    this.mayAutoplay = false;
    this.becomePaused('The play() request was interrupted because no player is free.');
    if (this.readyState === Ready.NOTHING) this.suspend();
    else this.settleInPage();
  }

  private takeState(state: VideoState): void {
    const { progress } = this;
    if (state.released) {
      this.losePlayer(true);
      return;
    }
    if (state.error) {
      if (state.hasDied) this.restartSign();
      this.takeError(state.error, state.errorCode);
      return;
    }
    progress.isBuffering = state.buffering ?? progress.isBuffering;
    progress.isRunning = state.playing ?? progress.isRunning;
    if (state.seekId === progress.seekId) progress.seekId = undefined;
    if (!progress.isLoaded && state.duration === undefined) return;
    if (!progress.isLoaded && this.readyState === Ready.NOTHING) {
      this.takeFirstState(state);
      return;
    }
    progress.isLoaded = true;
    this.takeMetadata(state);
    if (progress.seekId !== undefined) return;
    this.update();
    if (state.looped) this.goRound(state.currentTime ?? 0);
    else if (state.ended) this.takeEnd(state.currentTime);
    else if (state.currentTime !== undefined) this.takeTime(state.currentTime);
  }

  /** A video that loops by itself may have no script and no viewer to start it again. */
  private restartSign(): void {
    const { video, signal } = this;
    if (!video.autoplay || !video.loop || (this.paused && !this.willAutoplay)) return;
    setTimeout(() => {
      if (!signal.aborted && this.hasFailed && video.isConnected)
        this.play().catch(() => undefined);
    }, SIGN_RESTART_MS);
  }

  private takeError(message: string, code?: number): void {
    const { SRC_NOT_SUPPORTED, NETWORK, DECODE } = MediaErrorCode;
    if (this.readyState === Ready.NOTHING) this.fail(code ?? SRC_NOT_SUPPORTED, message);
    else this.fail(code === SRC_NOT_SUPPORTED ? NETWORK : (code ?? DECODE), message);
    if (this.errorCode !== 0) this.becomePaused(message);
  }

  private takeFirstState(state: VideoState): void {
    const isLive = state.duration === Infinity;
    const startsLater = this.clock.time > 0 && !isLive;
    this.progress.isLoaded = true;
    this.emit('progress');
    this.queue(() => (this.networkState = Network.IDLE));
    this.emit('suspend');
    this.readyState = Ready.METADATA;
    if (isLive) this.jumpTo(state.currentTime ?? 0);
    this.takeMetadata(state);
    this.emit('loadedmetadata');
    if (startsLater) {
      this.seeking = true;
      this.showsPoster = false;
      this.emit('seeking');
    }
    // The page may seek on loadedmetadata, and then has no data yet.
    this.queue(() => this.update());
  }

  /** Brings the ready state in line with the player's, and finishes a seek that it has done. */
  private update(): void {
    const { isLoaded, isBuffering, seekId } = this.progress;
    if (!isLoaded || seekId !== undefined || this.hasFailed) return;
    const hasSought = this.seeking;
    this.seeking = false;
    if (hasSought) this.emit('timeupdate', 'seeked');
    this.setReadyState(isBuffering || this.awaitsTracks ? Ready.CURRENT_DATA : Ready.ENOUGH_DATA);
    if (hasSought && this.currentTime >= this.duration) this.takeEnd();
    if (!this.paused) this.steer();
    this.runClock();
    if (this.isRemoved && !this.video.isConnected) this.closePlayback();
  }

  private setReadyState(next: number): void {
    const last = this.readyState;
    this.readyState = next;
    if (last >= Ready.FUTURE_DATA && next < Ready.FUTURE_DATA && !this.paused)
      this.emit(...(this.seeking ? [] : ['timeupdate']), 'waiting');
    if (next >= Ready.CURRENT_DATA && !this.hasHadData) {
      this.hasHadData = true;
      this.emit('loadeddata');
    }
    if (next < Ready.ENOUGH_DATA || last === next) return;
    this.emit('canplay');
    if (this.willAutoplay) {
      this.paused = this.showsPoster = false;
      this.emit('play');
    }
    if (!this.paused) {
      this.emit('playing');
      this.resolvePlays();
    }
    this.emit('canplaythrough');
  }

  private takeTime(time: number): void {
    if (this.isAtEnd) return;
    if (this.clock.isRunning) this.clock.report(time);
    else if (Math.abs(time - this.clock.time) > SAME_POSITION_S) this.jumpTo(time);
    else return;
    this.emit('timeupdate');
    if (this.pauseAt === undefined || time < this.pauseAt) return;
    this.pauseAt = undefined;
    this.pause();
  }

  private takeEnd(time = this.currentTime): void {
    if (this.isAtEnd) return;
    if (this.video.loop) {
      this.seek(0);
      return;
    }
    if (!Number.isFinite(this.duration)) this.takeMetadata({ duration: time });
    this.reachEnd(this.duration);
    this.steer();
  }

  /** To the page, a loop is a seek to the start. */
  private goRound(time: number): void {
    this.clock.report(this.duration);
    this.jumpTo(0);
    this.clock.report(time);
    this.seeking = true;
    this.emit('seeking');
    this.setReadyState(Ready.METADATA);
    this.queue(() => this.update());
  }
}
