import { clamp } from '../../common/geometry.ts';
import { explainFailure, UNIDENTIFIED } from './av-errors.ts';
import { createMedia, FULL_SCREEN, typeFor } from './av-screen.ts';
import { emit } from './events.ts';

const State = {
  STOPPED: 0,
  PLAYING: 1,
  PAUSED: 2,
  CONNECTING: 3,
  BUFFERING: 4,
  FINISHED: 5,
  ERROR: 6,
};
const SPEEDS = [0, 0.25, 0.5, 1, 2, 4];

interface Playback {
  media: HTMLMediaElement;
  url: string;
  wasConnected: boolean;
  end: () => void;
}

export const essenceOf = (type: string): string => type.replace(/;.*/s, '').trim().toLowerCase();

/** OIPF's A/V control object, on a media element. Its public members become the object's. */
export class AvControl {
  playState = State.STOPPED;
  speed = 0;
  error: number | undefined = undefined;
  readonly playSpeeds = [...SPEEDS];
  onPlayStateChange = null;
  onPlayPositionChanged = null;
  onPlaySpeedChanged = null;
  onFullScreenChange = null;

  readonly #object: HTMLObjectElement;
  #playback?: Playback;
  #queued?: string;
  #volume = 100;
  /** In milliseconds, from a seek before the start. */
  #startAt = 0;
  #rounds = 0;

  constructor(object: HTMLObjectElement) {
    this.#object = object;
  }

  get playPosition(): number {
    return this.#playback ? Math.round(this.#playback.media.currentTime * 1000) : this.#startAt;
  }

  /** NaN until it is known, and Infinity for a live stream. */
  get playTime(): number {
    return Math.round((this.#playback?.media.duration ?? NaN) * 1000);
  }

  get fullScreen(): boolean {
    return this.#object.hasAttribute(FULL_SCREEN);
  }

  /** Stops an object that has left its document, or has got other data. */
  static review(control: AvControl): void {
    const playback = control.#playback;
    if (!playback) return;
    const isRemoved = playback.wasConnected && !playback.media.isConnected;
    playback.wasConnected = playback.media.isConnected;
    if (isRemoved || playback.url !== control.#url) control.stop();
  }

  play(wanted: unknown = 1): boolean {
    const speed = Number(wanted);
    if (!(speed >= 0)) return false;
    AvControl.review(this);
    if (this.playState === State.FINISHED) this.#release();
    const media = this.#playback?.media ?? this.#open();
    if (!media) return false;
    const previous = this.speed;
    this.speed = speed && clamp(speed, 0.25, 4);
    if (this.speed !== previous) emit(this.#object, 'PlaySpeedChanged', { speed: this.speed });
    if (speed === 0) {
      media.pause();
      if (this.playState !== State.CONNECTING) this.#enter(State.PAUSED);
      return true;
    }
    media.playbackRate = this.speed;
    media.play().catch((error: unknown) => {
      if (error instanceof DOMException && error.name === 'NotSupportedError')
        void this.#fail(media);
    });
    return true;
  }

  stop(): boolean {
    this.#release();
    this.#queued = undefined;
    this.#startAt = 0;
    this.#enter(State.STOPPED);
    return true;
  }

  seek(milliseconds: unknown): boolean {
    const position = Number(milliseconds);
    if (!Number.isFinite(position) || position < 0 || position > this.playTime) return false;
    if (this.#playback && this.playState !== State.FINISHED) {
      this.#playback.media.currentTime = position / 1000;
    } else {
      this.#release();
      this.#startAt = position;
    }
    return true;
  }

  /** One URL can wait. Null takes it away. */
  queue(url: unknown): boolean {
    if (typeof url !== 'string') {
      this.#queued = undefined;
      return url === null;
    }
    if (this.#queued !== undefined) return false;
    this.#queued = url;
    if (!this.#playback || this.playState === State.FINISHED) this.#playQueued();
    return true;
  }

  setFullScreen(isFullScreen: unknown): void {
    if (this.fullScreen === Boolean(isFullScreen)) return;
    this.#object.toggleAttribute(FULL_SCREEN);
    emit(this.#object, 'FullScreenChange');
  }

  setVolume(percent: unknown): boolean {
    const volume = Number(percent);
    if (!(volume >= 0 && volume <= 100)) return false;
    this.#volume = volume;
    if (this.#playback) this.#playback.media.volume = volume / 100;
    return true;
  }

  getVolume(): number {
    return this.#volume;
  }

  #param(name: string): string | undefined {
    const param = this.#object.querySelector(`:scope > param[name="${name}" i]`);
    return param?.getAttribute('value') ?? undefined;
  }

  get #url(): string {
    const given = [
      this.#object.getAttribute('data'),
      ...['data', 'src', 'url'].map((name) => this.#param(name)),
    ];
    const text = given.find((one) => one?.trim());
    return (text && URL.parse(text, document.baseURI)?.href) ?? '';
  }

  get #type(): string {
    return typeFor(this.#url, essenceOf(this.#object.type));
  }

  #open(): HTMLMediaElement | undefined {
    const url = this.#url;
    this.error = url ? undefined : UNIDENTIFIED;
    this.#enter(url ? State.CONNECTING : State.ERROR);
    if (!url) return;
    const { media, remove } = createMedia(this.#object, url, this.#type);
    const listening = new AbortController();
    const end = (): void => {
      listening.abort();
      remove();
    };
    this.#playback = { media, url, wasConnected: media.isConnected, end };
    media.volume = this.#volume / 100;
    if (this.#startAt > 0) media.currentTime = this.#startAt / 1000;
    this.#startAt = 0;
    this.#rounds = 1;
    this.#listenTo(media, listening.signal);
    return media;
  }

  #listenTo(media: HTMLMediaElement, signal: AbortSignal): void {
    const listeners: Record<string, () => void> = {
      loadeddata: () => {
        if (this.speed === 0) this.#enter(State.PAUSED);
      },
      playing: () => {
        if (media.paused) return;
        this.speed = media.playbackRate;
        this.#enter(State.PLAYING);
      },
      waiting: () => {
        if (!media.paused && this.playState !== State.CONNECTING) this.#enter(State.BUFFERING);
      },
      // The remote's media keys and the middleware can pause it too.
      pause: () => {
        if (!media.paused || media.ended || media.error || this.playState === State.CONNECTING)
          return;
        this.speed = 0;
        this.#enter(State.PAUSED);
      },
      seeked: () => emit(this.#object, 'PlayPositionChanged', { position: this.playPosition }),
      ended: () => this.#finish(media),
      error: () => void this.#fail(media),
    };
    // A source element's error does not bubble.
    for (const [type, listener] of Object.entries(listeners))
      media.addEventListener(type, listener, { capture: true, signal });
  }

  #finish(media: HTMLMediaElement): void {
    const loop = this.#param('loop') ?? '1';
    if (/^(infinite|true)$/i.test(loop) || this.#rounds++ < Number(loop)) {
      media.play().catch(() => undefined);
    } else if (this.#queued === undefined) {
      this.#enter(State.FINISHED);
    } else {
      this.#playQueued();
    }
  }

  #playQueued(): void {
    const url = this.#queued ?? '';
    this.#queued = undefined;
    this.#release();
    this.#object.data = url;
    this.play(1);
  }

  async #fail(media: HTMLMediaElement): Promise<void> {
    const error = await explainFailure(media, this.#url, this.#type);
    if (this.#playback?.media !== media) return;
    this.#release();
    this.error = error;
    this.#enter(State.ERROR);
  }

  #release(): void {
    this.#playback?.end();
    this.#playback = undefined;
  }

  #enter(state: number): void {
    if ([State.STOPPED, State.FINISHED, State.ERROR].includes(state)) this.speed = 0;
    if (state === this.playState) return;
    this.playState = state;
    emit(this.#object, 'PlayStateChange', { state });
  }
}
