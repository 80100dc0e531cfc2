import type { Control, ToFrame, VideoState } from '../../../common/video-messages.ts';
import { Anchor } from './anchor.ts';
import { geometryOf } from '../boxes.ts';
import { Card, type Look } from './card.ts';
import type { VideoHost, VideoPort } from './host.ts';
import type { Offer } from './sources.ts';
import { rootsOf } from '../tree.ts';

/** How long the player's state may still be from before the page's last play, pause or seek. */
const STALE_MS = 1000;

/** Held events are released after this long, in case Chromium fires no `loadstart`. */
const MAX_HOLD_MS = 200;

/** From a start until the player ends, fails or is given up on. */
interface Playback {
  port: VideoPort;
  anchor: Anchor;
  removal: MutationObserver;
  accepted: PromiseWithResolvers<void>;
  /** Whether the middleware does more than play the URI. */
  isAttended: boolean;
  hasPlayed: boolean;
  /** Whether the picture moves, as far as the page knows. */
  isPlaying: boolean;
  /** When the page last asked to play or pause, while the player has not followed. */
  requestedAt?: number;
  seek?: { from: number; at: number };
}

/** Behaves towards the page as its video element would, while the box's player does the playing. */
export class VideoProxy {
  paused = true;
  ended = false;
  duration = NaN;
  currentTime: number;
  /** The player's error message. Empty if it has not failed. */
  error = '';
  readonly networkState = HTMLMediaElement.NETWORK_IDLE;

  private isReady: boolean;
  private playback?: Playback;
  private heldEvents?: string[];
  private readonly card: Card;
  private readonly disposal = new AbortController();

  constructor(
    readonly video: HTMLVideoElement,
    readonly offer: Offer,
    private readonly host: VideoHost,
  ) {
    this.currentTime = video.currentTime || offer.startTime;
    this.isReady = video.readyState > 0;
    this.card = new Card(video, 'press_ok');
    const reportVolume = (): void => {
      this.control({ action: 'volume', volume: video.volume, muted: video.muted });
    };
    video.addEventListener('volumechange', reportVolume, { signal: this.disposal.signal });
    // Many pages wait for canplay before they call play.
    if (video.preload !== 'none') {
      setTimeout(() => this.becomeReady());
    }
  }

  get isStarted(): boolean {
    return this.playback !== undefined;
  }

  get currentSrc(): string {
    return this.offer.url;
  }

  get readyState(): number {
    return this.isReady ? this.video.HAVE_ENOUGH_DATA : this.video.HAVE_NOTHING;
  }

  get seeking(): boolean {
    return this.playback?.seek !== undefined;
  }

  get seekableEnd(): number {
    return Number.isFinite(this.duration) ? this.duration : 0;
  }

  get bufferedEnd(): number {
    return this.currentTime;
  }

  /** Resolves once the middleware has the URI, since a simple one never reports that it plays. */
  play(): Promise<void> {
    if (this.playback && !this.paused) return this.playback.accepted.promise;
    // A middleware that has only taken the URI can resume only by a new start.
    if (!this.playback?.isAttended) this.endPlayback();
    this.control({ action: 'play' });
    const playback = (this.playback ??= this.start());
    if (playback.isAttended) playback.requestedAt = performance.now();
    this.paused = false;
    this.emitSoon('play', ...(playback.hasPlayed ? [] : ['waiting']));
    return playback.accepted.promise;
  }

  pause(): void {
    if (this.paused || !this.playback) return;
    Object.assign(this.playback, { requestedAt: performance.now(), isPlaying: false });
    this.paused = true;
    this.control({ action: 'pause' });
    this.emitSoon('timeupdate', 'pause');
  }

  seek(to: number): void {
    const from = this.currentTime;
    const time = (this.currentTime = Math.max(0, to > this.duration ? this.duration : to));
    this.ended = false;
    this.control({ action: 'seek', time });
    if (this.playback?.isAttended) this.playback.seek = { from, at: performance.now() };
    this.emitSoon('seeking', ...(this.seeking ? [] : ['timeupdate', 'seeked']));
  }

  /** A page may reset its controls on emptied and loadstart, so its new start must come after those. */
  holdEventsUntilLoadStart(): void {
    this.heldEvents = [];
    const release = (): void => {
      const held = this.heldEvents ?? [];
      this.heldEvents = undefined;
      this.emit(...held);
    };
    const options = { once: true, signal: this.disposal.signal };
    this.video.addEventListener('loadstart', () => setTimeout(release), options);
    setTimeout(release, MAX_HOLD_MS);
  }

  dispose(): void {
    this.disposal.abort();
    this.endPlayback();
    this.card.dispose();
  }

  private start(): Playback {
    const { video, offer } = this;
    if (this.ended) this.currentTime = 0;
    this.ended = false;
    this.error = '';
    const { volume, muted } = video;
    const port = this.host.start({
      uri: offer.uri,
      type: offer.type,
      startTime: this.currentTime,
      volume,
      muted,
      geometry: geometryOf(video),
    });
    const removal = new MutationObserver(() => {
      if (!video.isConnected) this.reset();
    });
    for (const root of video.isConnected ? rootsOf(video) : [])
      removal.observe(root, { childList: true, subtree: true });

    const accepted = Promise.withResolvers<undefined>() as PromiseWithResolvers<void>;
    const playback = {
      port,
      anchor: new Anchor(video, port),
      removal,
      accepted,
      isAttended: false,
      hasPlayed: false,
      isPlaying: false,
    };
    port.listen((message) => {
      if (this.playback === playback) this.receive(playback, message);
    });
    return playback;
  }

  private endPlayback(): void {
    if (!this.playback) return;
    const { port, anchor, removal, accepted } = this.playback;
    this.playback = undefined;
    removal.disconnect();
    anchor.stop();
    port.close();
    accepted.reject(new DOMException('The video was stopped before it started.', 'AbortError'));
  }

  /** Makes the video ready to be started again. */
  private reset(): void {
    const wasPaused = this.paused;
    this.paused = true;
    this.endPlayback();
    this.emit(...(wasPaused ? [] : ['pause']));
  }

  private receive(playback: Playback, message: ToFrame): void {
    if (message.is === 'end') {
      this.reset();
    } else if (message.is === 'accepted') {
      this.becomeReady();
      playback.accepted.resolve();
    } else {
      playback.isAttended = true;
      if (message.is === 'hole') playback.anchor.follow(message.hole);
      this.emit(...(message.is === 'state' ? this.takeState(playback, message.state) : []));
      playback.port.send({ is: 'done' });
      if (this.playback === playback && (this.ended || this.error)) this.finish();
    }
  }

  private finish(): void {
    this.endPlayback();
    this.emit(...(this.error ? ['error'] : this.video.loop ? [] : ['pause', 'ended']));
    if (this.ended && this.video.loop) this.play().catch(() => undefined);
  }

  /** Applies the state, and returns the DOM events that follow from it, except those of the end. */
  private takeState(playback: Playback, state: VideoState): string[] {
    const events: string[] = [];
    if (state.duration !== undefined && state.duration !== this.duration) {
      this.duration = state.duration;
      events.push('durationchange');
    }
    if (state.ended || state.error) {
      this.paused = true;
      this.error = state.error ?? '';
      this.ended = !this.error;
      const end = this.ended && Number.isFinite(this.duration) ? this.duration : this.currentTime;
      this.currentTime = state.currentTime ?? end;
      return [...events, 'timeupdate'];
    }
    if (state.currentTime !== undefined) events.push(...this.takeTime(playback, state.currentTime));
    return [...events, ...this.takePlaying(playback, state)];
  }

  private takeTime(playback: Playback, time: number): string[] {
    const { seek } = playback;
    const isFromBefore = seek && Math.abs(time - seek.from) < Math.abs(time - this.currentTime);
    if (isFromBefore && performance.now() - seek.at < STALE_MS) return [];
    if (!seek && time === this.currentTime) return [];
    this.currentTime = time;
    playback.seek = undefined;
    return seek ? ['timeupdate', 'seeked'] : ['timeupdate'];
  }

  private takePlaying(playback: Playback, { playing, buffering }: VideoState): string[] {
    const events: string[] = [];
    if (playing !== undefined) {
      const isFromBefore =
        playing === this.paused &&
        performance.now() - (playback.requestedAt ?? -Infinity) < STALE_MS;
      if (isFromBefore) return [];
      playback.requestedAt = undefined;
      // A player that has yet to start has not paused.
      if (playing === this.paused && (playing || playback.hasPlayed)) {
        this.paused = !playing;
        events.push(playing ? 'play' : 'pause');
      }
    }
    const moves =
      !this.paused && !buffering && (playing ?? (buffering === false || playback.isPlaying));
    if (moves !== playback.isPlaying && !this.paused) events.push(moves ? 'playing' : 'waiting');
    playback.isPlaying = moves;
    playback.hasPlayed ||= moves;
    return events;
  }

  private becomeReady(): void {
    if (this.isReady) return;
    this.isReady = true;
    if (this.duration) this.emit('durationchange');
    this.emit('loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough');
  }

  private control(control: Control): void {
    this.playback?.port.send({ is: 'control', control });
  }

  private get look(): Look {
    const { playback } = this;
    if (!playback) return this.error ? 'failed' : 'press_ok';
    if (playback.anchor.hasHole) return 'clear';
    return this.paused ? 'press_ok' : playback.hasPlayed ? 'poster' : 'loading';
  }

  private emitSoon(...types: string[]): void {
    queueMicrotask(() => this.emit(...types));
  }

  /** Also brings the card up to date. A listener may give the element another source meanwhile. */
  private emit(...types: string[]): void {
    const isDisposed = (): boolean => this.disposal.signal.aborted;
    if (!isDisposed()) this.card.show(this.look);
    if (this.heldEvents) this.heldEvents.push(...types);
    else for (const type of types) if (!isDisposed()) this.video.dispatchEvent(new Event(type));
  }
}
