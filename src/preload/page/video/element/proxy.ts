import {
  MediaErrorCode,
  type Control,
  type ToFrame,
  type VideoState,
} from '../../../../common/video-messages.ts';
import { Card, type Look } from '../card.ts';
import type { VideoHost } from '../host.ts';
import { bestOffer, type Offer } from '../sources.ts';
import type { AddOn } from './add-ons.ts';
import { Clock, type Range } from './clock.ts';
import { LastPicture } from './last-picture.ts';
import { Playback } from './playback.ts';
import { watchRemoval } from './removal.ts';
import { queueTask } from './tasks.ts';

export const Ready = { NOTHING: 0, METADATA: 1, CURRENT_DATA: 2, FUTURE_DATA: 3, ENOUGH_DATA: 4 };
export const Network = { IDLE: 1, LOADING: 2, NO_SOURCE: 3 };

/** Chromium's own words, which pages look for. */
export const INTERRUPTED = {
  pause: 'The play() request was interrupted by a call to pause().',
  load: 'The play() request was interrupted by a new load request.',
  removal: 'The play() request was interrupted because the media was removed from the document.',
  end: 'The play() request was interrupted by end of playback.',
};
export const NO_SOURCE = 'Failed to load because no supported source was found.';

export interface ProxyHost extends VideoHost {
  /** Has Chromium play the video from where it is. False if Chromium cannot play that format. */
  moveIntoPage: (proxy: VideoProxy, isForGood: boolean) => boolean;
  addOnsFor: (proxy: VideoProxy) => AddOn[];
}

/**
 * Behaves towards the page as its video element would, while the box's player does the playing. This
 * part is what the HTML standard says; a subclass knows how to get that from its kind of player.
 */
export abstract class VideoProxy {
  paused = true;
  seeking = false;
  duration = NaN;
  videoWidth = 0;
  videoHeight = 0;
  readyState = Ready.NOTHING;
  networkState = Network.LOADING;
  /** As in MediaError, or 0. */
  errorCode = 0;
  errorMessage = '';
  /** True until the video is first played or sought. */
  showsPoster = true;

  readonly card: Card;
  readonly clock: Clock;
  /** While Chromium takes the video over, it gets the controls in the player's place. */
  controlInPage?: (control: Control) => void;

  protected playback?: Playback;
  protected isAtEnd = false;
  protected seekId = 0;
  protected lastPicture?: LastPicture;
  protected known: Pick<VideoState, 'bufferedEnd' | 'seekableStart' | 'seekableEnd'> = {};

  private readonly disposal = new AbortController();
  private readonly failedUrls = new Set<string>();
  private addOns: AddOn[] = [];
  private plays: PromiseWithResolvers<undefined>[] = [];
  private timeOfTask?: number;

  constructor(
    readonly video: HTMLVideoElement,
    public offer: Offer,
    protected readonly host: ProxyHost,
  ) {
    this.clock = new Clock(video.currentTime || offer.startTime);
    this.card = new Card(video);
  }

  /** Aborts when the element gets another source, or goes back to Chromium. */
  get signal(): AbortSignal {
    return this.disposal.signal;
  }

  get isStarted(): boolean {
    return this.playback !== undefined;
  }

  get hasFailed(): boolean {
    return this.errorCode !== 0 || this.networkState === Network.NO_SOURCE;
  }

  get currentSrc(): string {
    return this.offer.src;
  }

  /** A script sees one value for as long as it runs. */
  get currentTime(): number {
    if (this.timeOfTask === undefined) queueMicrotask(() => (this.timeOfTask = undefined));
    return (this.timeOfTask ??= this.clamp(this.clock.time));
  }

  get ended(): boolean {
    return this.isAtEnd && !this.video.loop;
  }

  get seekable(): Range[] {
    const whole = Number.isFinite(this.duration) ? this.duration : 0;
    const { seekableStart: start = 0, seekableEnd: end = whole } = this.known;
    return end > start ? [[start, end]] : [];
  }

  get buffered(): Range[] {
    const start = this.known.seekableStart ?? 0;
    const end = this.clamp(Math.max(this.known.bufferedEnd ?? 0, this.currentTime));
    return end > start && this.readyState > Ready.NOTHING ? [[start, end]] : [];
  }

  get played(): Range[] {
    return this.clock.played.map(([start, end]) => [this.clamp(start), this.clamp(end)]);
  }

  abstract play(): Promise<undefined>;
  abstract pause(): void;
  abstract seek(to: number): void;
  /** Chromium has caught up, so whatever the page waits for is done. */
  abstract settleInPage(): void;

  /** Takes over from Chromium, or from the proxy of the element's last source. */
  begin(options: { mayAutoplay: boolean; isReloading: boolean; lastPicture?: LastPicture }): void {
    const { video, signal } = this;
    if (video.readyState > Ready.NOTHING) {
      const { duration, videoWidth, videoHeight, readyState, ended } = video;
      Object.assign(this, { duration, videoWidth, videoHeight, readyState, isAtEnd: ended });
      this.networkState = Network.IDLE;
      this.showsPoster = video.currentTime === 0;
    } else {
      // Chromium would keep an unused start position for the element's next source.
      video.currentTime = 0;
    }
    this.lastPicture = options.lastPicture;
    this.lastPicture?.awaitNext(() => this.draw());
    const reportVolume = (): void => {
      this.control({ action: 'volume', volume: video.volume, muted: video.muted });
    };
    video.addEventListener('volumechange', reportVolume, { signal });
    video.addEventListener('ratechange', () => this.handleRate(), { signal });
    watchRemoval(video, () => this.handleRemoval(), signal);
    this.addOns = this.host.addOnsFor(this);
    this.draw();
  }

  control(control: Control): void {
    if (this.controlInPage) this.controlInPage(control);
    else this.playback?.control(control);
  }

  /** A page may add a `<source>` after the others have failed. */
  handleNewSource(): void {
    if (this.networkState === Network.NO_SOURCE && this.errorCode === 0) this.tryNextSource();
  }

  /** Ends the hand-off, and gives the picture to keep meanwhile, if there is one. */
  takeLastPicture(): LastPicture | undefined {
    const { playback, lastPicture } = this;
    this.playback = this.lastPicture = undefined;
    this.clock.run(0);
    if (playback?.anchor.hasHole && this.card.look === 'clear' && !lastPicture?.isShown)
      return new LastPicture(playback, this.card.copy(), this.host.settings.lastPictureMs);
    playback?.close();
    return lastPicture?.isShown ? lastPicture : undefined;
  }

  /** Gives the unsettled promises of `play`, which the caller must settle. */
  takePlays(): PromiseWithResolvers<undefined>[] {
    return this.plays.splice(0);
  }

  dispose(): void {
    this.disposal.abort();
    this.closePlayback();
    this.card.dispose();
    this.rejectPlays('AbortError', INTERRUPTED.load);
  }

  /** Runs in order with the element's events, unless the element gets another source first. */
  queue(task: () => void): void {
    queueTask(() => {
      if (!this.signal.aborted) task();
    });
  }

  protected abstract load(): void;
  protected abstract receive(message: ToFrame): void;
  protected abstract handleRemoval(): void;
  protected abstract get look(): Look;

  protected handleRate(): void {
    this.control({ action: 'rate', rate: this.video.playbackRate });
  }

  protected openPlayback(isPreload: boolean): Playback {
    const start = { ...this.offer, startTime: this.currentTime, isPreload };
    this.errorCode = 0;
    return (this.playback = new Playback(this.video, this.host, start, (message) => {
      this.receive(message);
      for (const addOn of this.addOns) addOn.handleMessage?.(message);
      this.draw();
    }));
  }

  protected closePlayback(): void {
    this.playback?.close();
    this.playback = undefined;
    this.clock.run(0);
    this.lastPicture?.end();
  }

  protected clamp(time: number): number {
    return Math.max(0, time > this.duration ? this.duration : time);
  }

  protected jumpTo(time: number): void {
    this.clock.jump(time);
    this.timeOfTask = undefined;
    this.isAtEnd = false;
  }

  protected takeMetadata(state: VideoState): void {
    const { duration = this.duration, width = this.videoWidth, height = this.videoHeight } = state;
    const {
      bufferedEnd = this.known.bufferedEnd,
      seekableStart = this.known.seekableStart,
      seekableEnd = this.known.seekableEnd,
    } = state;
    const events = [
      ...((bufferedEnd ?? 0) > (this.known.bufferedEnd ?? Infinity) ? ['progress'] : []),
      ...(Object.is(duration, this.duration) ? [] : ['durationchange']),
      ...(width === this.videoWidth && height === this.videoHeight ? [] : ['resize']),
    ];
    Object.assign(this, { duration, videoWidth: width, videoHeight: height });
    this.known = { bufferedEnd, seekableStart, seekableEnd };
    this.emit(...events);
  }

  protected addPlay(): Promise<undefined> {
    const play = Promise.withResolvers<undefined>();
    this.plays.push(play);
    return play.promise;
  }

  protected resolvePlays(): void {
    for (const { resolve } of this.takePlays()) queueTask(() => resolve(undefined));
  }

  protected rejectPlays(name: string, message: string): void {
    for (const { reject } of this.takePlays())
      queueTask(() => reject(new DOMException(message, name)));
  }

  /** The standard's "internal pause steps". */
  protected becomePaused(why: string): void {
    if (this.paused) return;
    this.paused = true;
    this.clock.run(0);
    this.emit('timeupdate', 'pause');
    this.rejectPlays('AbortError', why);
  }

  protected reachEnd(time: number): void {
    const wasPaused = this.paused;
    this.clock.run(0);
    this.clock.report(time);
    this.paused = this.isAtEnd = true;
    this.emit('timeupdate', ...(wasPaused ? [] : ['pause']), 'ended');
    this.rejectPlays('AbortError', INTERRUPTED.end);
  }

  protected fail(code: number, message: string): void {
    const { offer, video } = this;
    if (code === MediaErrorCode.SRC_NOT_SUPPORTED && offer.element !== video) {
      this.failedUrls.add(offer.url);
      this.queue(() => offer.element.dispatchEvent(new Event('error')));
      this.tryNextSource();
      return;
    }
    this.closePlayback();
    this.errorCode = code;
    this.errorMessage = message;
    this.seeking = false;
    const hasNoSource = code === MediaErrorCode.SRC_NOT_SUPPORTED;
    this.networkState = hasNoSource ? Network.NO_SOURCE : Network.IDLE;
    this.emit('error');
    if (hasNoSource) this.rejectPlays('NotSupportedError', NO_SOURCE);
    else this.rejectPlays('AbortError', message);
  }

  protected emit(...types: string[]): void {
    this.timeOfTask = undefined;
    this.draw();
    for (const type of types) {
      this.queueEvent(type);
      for (const addOn of this.addOns) addOn.handleEvent?.(type);
    }
  }

  protected queueEvent(type: string): void {
    this.queue(() => this.video.dispatchEvent(new Event(type)));
  }

  protected draw(): void {
    if (this.signal.aborted) return;
    const { look, playback, lastPicture } = this;
    const hasHole = playback?.anchor.hasHole === true;
    const awaitsPicture = (look === 'loading' || look === 'poster') && !hasHole;
    // An anchor that began as covered would hide the player's window just as its hole is cut.
    playback?.anchor.cover(hasHole && look !== 'clear');
    // The last picture goes only once the next is in its place.
    if (!awaitsPicture) lastPicture?.end();
    const size = { width: this.videoWidth, height: this.videoHeight };
    this.card.show(lastPicture?.isShown ? 'clear' : look, size);
  }

  private tryNextSource(): void {
    const next = bestOffer(this.video, this.host.settings, this.failedUrls);
    this.playback?.close();
    this.playback = undefined;
    this.networkState = next ? Network.LOADING : Network.NO_SOURCE;
    if (next) {
      this.offer = next;
      this.load();
    }
    this.draw();
  }
}
