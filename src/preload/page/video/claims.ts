import { formatOfType } from '../../../common/video-formats.ts';
import { Card } from './card.ts';
import { CONTROLS_STYLE, type VideoHost } from './host.ts';
import { decide, offersOf } from './sources.ts';
import { VideoProxy } from './proxy.ts';
import { findAll, isA } from '../tree.ts';

/** The page must not get Chromium's own events for a video whose download was refused. */
const SILENCED = `canplay canplaythrough durationchange ended error loadeddata loadedmetadata pause
  play playing progress seeked seeking stalled timeupdate waiting`.split(/\s+/);

/** Marks a media element with its Claims. Every frame's preload sees the mark, and no page does. */
const OWNER = Symbol.for('mullion.claims');

/** Tracks which videos Chromium leaves to the box's player, and which nobody plays. */
export class Claims {
  /** How often the page has called play or pause. */
  calls = 0;

  private readonly claims = new WeakMap<HTMLMediaElement, VideoProxy | Card>();
  /** The elements that the page has paused since it set their source, and so do not autoplay. */
  private readonly paused = new WeakSet<HTMLMediaElement>();
  /** The elements that have a new source, for which Chromium has yet to fire `loadstart`. */
  private readonly reloading = new WeakSet<HTMLMediaElement>();
  /** The source that each element last had a duration for. */
  private readonly measured = new WeakMap<HTMLMediaElement, { url: string; duration: number }>();
  private readonly known = new Set<WeakRef<HTMLMediaElement>>();
  private readonly host: VideoHost;
  private wanted?: boolean;
  private hasControlsStyle = false;

  constructor(host: VideoHost) {
    // One question serves a whole task, since a library asks canPlayType dozens of times.
    const isWanted = (): boolean => {
      if (this.wanted === undefined) queueMicrotask(() => (this.wanted = undefined));
      return (this.wanted ??= host.isWanted());
    };
    this.host = { ...host, isWanted };
  }

  /** An element that moves to another frame stays with the frame that saw it first. */
  ownerOf(media: HTMLMediaElement): Claims {
    return (media as { [OWNER]?: Claims })[OWNER] ?? this;
  }

  isPaused(media: HTMLMediaElement): boolean {
    return (this.proxyOf(media) ?? media).paused;
  }

  proxyOf(media: HTMLMediaElement): VideoProxy | undefined {
    const claim = this.claims.get(media);
    return claim instanceof VideoProxy ? claim : undefined;
  }

  /** Each media element that has loaded anything, or that a script has touched. */
  all(): HTMLMediaElement[] {
    for (const reference of this.known) if (!reference.deref()) this.known.delete(reference);
    return [...this.known].flatMap((reference) => reference.deref() ?? []);
  }

  listenIn(root: EventTarget): void {
    for (const type of ['loadstart', 'error', 'play'])
      root.addEventListener(type, this.handleEvent, true);
  }

  /** An element that is never put in the page has only its own listeners. */
  track(media: HTMLMediaElement): void {
    if (OWNER in media) return;
    Object.defineProperty(media, OWNER, { value: this });
    this.known.add(new WeakRef(media));
    for (const type of ['loadstart', ...SILENCED])
      media.addEventListener(type, this.handleEvent, true);
  }

  /** Called when the page has given the element another source, or reloaded it. */
  forget(media: HTMLMediaElement): void {
    this.track(media);
    this.drop(media);
    this.paused.delete(media);
    this.reloading.add(media);
  }

  /**
   * Updates the element's claim. An element that plays in the page stays there until its next
   * start.
   */
  review(media: HTMLMediaElement, { isStarting = false } = {}): VideoProxy | Card | undefined {
    this.track(media);
    const old = this.claims.get(media);
    if (!old && !isStarting && !media.paused) return;
    if (old instanceof VideoProxy && this.goesOn(old, isStarting)) return old;

    const decision = decide(media, this.host);
    const uri = decision?.for === 'player' ? decision.offer.uri : undefined;
    if (old && decision && uri === this.proxyOf(media)?.offer.uri) return old;
    this.drop(media);
    if (!decision || !isA(media, HTMLVideoElement)) {
      if (old) this.giveBack(media, old);
      return;
    }

    if (!this.hasControlsStyle) this.host.addStyle(CONTROLS_STYLE);
    this.hasControlsStyle = true;
    if (!media.paused) media.pause();
    const claim =
      decision.for === 'player'
        ? new VideoProxy(media, decision.offer, this.host)
        : new Card(media, 'unsupported');
    this.claims.set(media, claim);
    if (!(claim instanceof VideoProxy)) return claim;
    claim.duration = this.knownDuration(media, claim.offer.url);
    if (this.reloading.has(media)) claim.holdEventsUntilLoadStart();
    if (media.autoplay && !this.paused.has(media)) claim.play().catch(() => undefined);
    return claim;
  }

  /** Undefined if the element is to play in the page. */
  play(media: HTMLMediaElement): Promise<void> | undefined {
    this.calls++;
    const claim = this.review(media, { isStarting: media.paused });
    if (claim instanceof VideoProxy) return claim.play();
    if (!claim) return;
    return Promise.reject(
      new DOMException("The box's player does not take this format.", 'NotSupportedError'),
    );
  }

  pause(media: HTMLMediaElement): void {
    this.calls++;
    this.paused.add(media);
    const proxy = this.proxyOf(media);
    if (proxy) proxy.pause();
    else media.pause();
  }

  canPlayType(media: HTMLMediaElement, type: string): CanPlayTypeResult {
    const { settings, isWanted } = this.host;
    const own = media.canPlayType(type);
    const format = formatOfType(type);
    if (!isA(media, HTMLVideoElement) || format.startsWith('audio/') || !isWanted()) return own;
    if (settings.types.some((taken) => formatOfType(taken) === format)) {
      return /codecs\s*=/i.test(type) ? 'probably' : 'maybe';
    }
    return settings.fallback === 'inline' ? own : '';
  }

  /** For each element that offers this URL, whether it is claimed. */
  claimsOn(url: string): boolean[] {
    const bare = url.split('#')[0];
    const offering = (candidates: Element[]): HTMLMediaElement[] =>
      candidates
        .filter((one) => isA(one, HTMLMediaElement))
        .filter((media) => offersOf(media).some((offer) => offer.url === bare));
    const known = offering(this.all());
    const claims = (known.length > 0 ? known : offering(findAll('video, audio'))).map((media) =>
      this.ownerOf(media).review(media),
    );
    return claims.map((claim) => claim !== undefined);
  }

  /**
   * An element's sources are versions of one video. Plyr seeks in the next version only if that has
   * a duration.
   */
  private knownDuration(media: HTMLMediaElement, url: string): number {
    const last = this.measured.get(media);
    const versions = [...media.querySelectorAll('source')].map(({ src }) => src.split('#')[0]);
    return last && versions.includes(last.url) && versions.includes(url) ? last.duration : NaN;
  }

  private drop(media: HTMLMediaElement): void {
    const proxy = this.proxyOf(media);
    if (proxy?.duration)
      this.measured.set(media, { url: proxy.offer.url, duration: proxy.duration });
    this.claims.get(media)?.dispose();
    this.claims.delete(media);
  }

  private goesOn(proxy: VideoProxy, isStarting: boolean): boolean {
    const { video, offer, isStarted, paused } = proxy;
    if (!isStarted || video.srcObject || !offersOf(video).some(({ uri }) => uri === offer.uri))
      return false;
    return !(isStarting && paused) || this.host.isWanted();
  }

  private giveBack(media: HTMLMediaElement, old: VideoProxy | Card): void {
    // The element's download has been refused, or that refusal is on its way.
    if (media.readyState === 0 && offersOf(media).length > 0) media.load();
    const goesOn =
      old instanceof VideoProxy && offersOf(media).some(({ uri }) => uri === old.offer.uri);
    if (goesOn && !old.ended) media.currentTime = old.currentTime;
  }

  private readonly handleEvent = (event: Event): void => {
    const { target, type, isTrusted } = event;
    const media = isA(target, HTMLSourceElement) ? target.parentElement : target;
    if (!isTrusted || !isA(media, HTMLMediaElement) || isA(target, HTMLTrackElement)) return;
    if (this.ownerOf(media) !== this) return;
    if (type === 'loadstart') this.reloading.delete(media);
    // An error while the page plays the video itself is no reason to claim it.
    const shouldEmit =
      type === 'loadstart' || type === 'play' || (type === 'error' && media.readyState === 0);
    const claim = shouldEmit
      ? this.review(media, { isStarting: type === 'play' })
      : this.claims.get(media);
    if (claim && type === 'play') media.pause();
    if (!(claim instanceof VideoProxy) || type === 'loadstart') return;
    event.stopImmediatePropagation();
    if (type === 'play') claim.play().catch(() => undefined);
  };
}
