import { withoutCredentials } from '../../../common/text.ts';
import { formatOfType } from '../../../common/video-formats.ts';
import { findAll, isA } from '../tree.ts';
import { Card } from './card.ts';
import type { LastPicture } from './element/last-picture.ts';
import { OnLoadProxy } from './element/on-load-proxy.ts';
import { OnPlayProxy } from './element/on-play-proxy.ts';
import { Network, VideoProxy, type ProxyHost } from './element/proxy.ts';
import { watchRemoval } from './element/removal.ts';
import { queueTask } from './element/tasks.ts';
import { VIDEO_STYLE, type VideoHost } from './host.ts';
import { moveIntoPage, type Filter } from './into-page.ts';
import { canPlayInPage, decide, offersOf, type Offer } from './sources.ts';

/** The page must not get Chromium's own events for a video whose download was refused. */
const SILENCED = `canplay canplaythrough durationchange ended error loadeddata loadedmetadata pause
  play playing progress resize seeked seeking stalled suspend timeupdate waiting`.split(/\s+/);
const OF_A_RELOAD = ['abort', 'emptied', 'loadstart', 'ratechange'];

/** Marks a media element with its Claims. Every frame's preload sees the mark, and no page does. */
const OWNER = Symbol.for('mullion.claims');

/** What is known of an element since it got its source. */
interface Load {
  claim?: VideoProxy | Card;
  /** The page has paused the element, which so does not autoplay. */
  isPaused?: boolean;
  /** Chromium has yet to fire `loadstart`. */
  isReloading?: boolean;
  /** For how long Chromium keeps a video that the player could have. */
  staysInPage?: 'until played' | 'for good';
  filter?: Filter;
  /** Of the source before. */
  lastPicture?: LastPicture;
}

export interface ClaimsHost extends VideoHost, Pick<ProxyHost, 'addOnsFor'> {
  /** Called once, before the first video is claimed. */
  prepare: () => void;
  onTracked: (media: HTMLMediaElement) => void;
}

/** Tracks which videos Chromium leaves to the box's player, and which nobody plays. */
export class Claims {
  /** How often the page has called play or pause. */
  calls = 0;

  private readonly loads = new WeakMap<HTMLMediaElement, Load>();
  /** The elements whose pixels or sound the page reads. */
  private readonly read = new WeakSet<HTMLMediaElement>();
  /** The source that each element last had a duration for. */
  private readonly measured = new WeakMap<HTMLMediaElement, { url: string; duration: number }>();
  private readonly known = new Set<WeakRef<HTMLMediaElement>>();
  private readonly host: ClaimsHost & ProxyHost;
  private wanted?: boolean;
  private isPrepared = false;

  constructor(host: ClaimsHost) {
    // One question serves a whole task, since a library asks canPlayType dozens of times.
    const isWanted = (): boolean => {
      if (this.wanted === undefined) queueMicrotask(() => (this.wanted = undefined));
      return (this.wanted ??= host.isWanted());
    };
    this.host = {
      ...host,
      isWanted,
      moveIntoPage: (proxy, isForGood) =>
        canPlayInPage(proxy.video) && this.giveBack(proxy, isForGood ? 'for good' : 'until played'),
    };
  }

  /** An element that moves to another frame stays with the frame that saw it first. */
  ownerOf(media: HTMLMediaElement): Claims {
    return (media as { [OWNER]?: Claims })[OWNER] ?? this;
  }

  isPaused(media: HTMLMediaElement): boolean {
    return (this.proxyOf(media) ?? media).paused;
  }

  proxyOf(media: HTMLMediaElement): VideoProxy | undefined {
    const claim = this.loads.get(media)?.claim;
    return claim instanceof VideoProxy ? claim : undefined;
  }

  /** Each media element that has loaded anything, or that a script has touched. */
  all(): HTMLMediaElement[] {
    for (const reference of this.known) if (!reference.deref()) this.known.delete(reference);
    return [...this.known].flatMap((reference) => reference.deref() ?? []);
  }

  listenIn(root: EventTarget): void {
    // Chromium can load a claimed video from its cache. A page may have thousands of shadow roots,
    // so those get only the events that every refused download has.
    const types = root === window ? [...OF_A_RELOAD, ...SILENCED] : ['loadstart', 'error', 'play'];
    for (const type of types) root.addEventListener(type, this.handleEvent, true);
  }

  /** An element that is never put in the page has only its own listeners. */
  track(media: HTMLMediaElement): void {
    if (OWNER in media) return;
    Object.defineProperty(media, OWNER, { value: this });
    this.known.add(new WeakRef(media));
    for (const type of [...OF_A_RELOAD, ...SILENCED])
      media.addEventListener(type, this.handleEvent, true);
    this.host.onTracked(media);
  }

  /** Called just before the page gives the element another source, or reloads it. */
  forget(media: HTMLMediaElement): void {
    const proxy = this.proxyOf(media);
    const { preloads } = this.host.settings;
    const lastPicture = (preloads && proxy?.takeLastPicture()) || this.loadOf(media).lastPicture;
    if (proxy && media.networkState === Network.NO_SOURCE) fireUnloadEvents(proxy);
    this.drop(media);
    const load: Load = { isReloading: true, lastPicture };
    this.loads.set(media, load);
    // A page that has been busy runs its timers before Chromium's `loadstart`.
    if (lastPicture) lastPicture.onSourceDue = () => void this.review(media);
    // A removal calls off autoplay, also one that comes before the element has a proxy.
    if (preloads) watchRemoval(media, () => (load.isPaused = true), AbortSignal.timeout(0));
  }

  /**
   * Updates the element's claim. An element that plays in the page stays there until its next
   * start.
   */
  review(media: HTMLMediaElement, { isStarting = false } = {}): VideoProxy | Card | undefined {
    const load = this.loadOf(media);
    const old = load.claim;
    if (load.staysInPage || (!old && !isStarting && !media.paused)) return old;
    if (old instanceof VideoProxy && this.goesOn(old, isStarting)) {
      old.handleNewSource();
      return old;
    }

    const decision = this.isBetterInPage(media, isStarting) ? undefined : decide(media, this.host);
    const uri = decision?.for === 'player' ? decision.offer.uri : undefined;
    if (old && decision && uri === this.proxyOf(media)?.offer.uri) return old;
    if (!decision && old instanceof VideoProxy && hasOffer(old)) {
      this.giveBack(old, 'until played');
      return load.claim;
    }
    this.drop(media);
    if (!decision || !isA(media, HTMLVideoElement)) {
      // The element's download has been refused, or that refusal is on its way.
      if (old && media.readyState === 0 && offersOf(media).length > 0) media.load();
      return;
    }
    this.claim(media, decision.for === 'player' ? decision.offer : undefined);
    return load.claim;
  }

  /** Undefined if the element is to play in the page. */
  play(media: HTMLMediaElement): Promise<void> | undefined {
    this.calls++;
    this.allowHandOff(media);
    const claim = this.review(media, { isStarting: media.paused });
    if (claim instanceof VideoProxy) return claim.play();
    if (!claim) return;
    return Promise.reject(
      new DOMException("The box's player does not take this format.", 'NotSupportedError'),
    );
  }

  pause(media: HTMLMediaElement): void {
    this.calls++;
    this.loadOf(media).isPaused = true;
    (this.proxyOf(media) ?? media).pause();
  }

  /** Called when the page reads the element's pixels or sound, which only Chromium can give it. */
  handleRead(media: HTMLMediaElement): void {
    if (this.read.has(media)) return;
    this.read.add(media);
    const proxy = this.proxyOf(media);
    if (proxy && !proxy.controlInPage && !proxy.hasFailed) this.host.moveIntoPage(proxy, true);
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
    const bare = withoutCredentials(url.replace(/#.*/, ''));
    const offering = (candidates: Element[]): HTMLMediaElement[] =>
      candidates
        .filter((one) => isA(one, HTMLMediaElement))
        .filter((media) => offersOf(media).some((offer) => withoutCredentials(offer.url) === bare));
    const known = offering(this.all());
    return (known.length > 0 ? known : offering(findAll('video, audio'))).map((media) => {
      const owner = this.ownerOf(media);
      return owner.review(media) !== undefined && !owner.loadOf(media).staysInPage;
    });
  }

  private loadOf(media: HTMLMediaElement): Load {
    this.track(media);
    const load = this.loads.get(media) ?? {};
    this.loads.set(media, load);
    return load;
  }

  /** A page that loads a video out of sight usually wants its size or a frame of it. */
  private isBetterInPage(media: HTMLMediaElement, isStarting: boolean): boolean {
    const isOnlyLoaded = this.host.settings.preloads && !isStarting;
    const isUnseen = isOnlyLoaded && !media.autoplay && !media.checkVisibility();
    const isBetter = isUnseen || (isOnlyLoaded && media.readyState > 0) || this.read.has(media);
    return isBetter && canPlayInPage(media);
  }

  /** Without an offer, nobody plays the video. */
  private claim(video: HTMLVideoElement, offer: Offer | undefined): void {
    const load = this.loadOf(video);
    if (!this.isPrepared) {
      this.isPrepared = true;
      this.host.addStyle(VIDEO_STYLE);
      this.host.prepare();
    }
    if (!video.paused) video.pause();
    if (!offer) {
      load.claim = new Card(video);
      load.claim.show('unsupported');
      return;
    }
    const { preloads } = this.host.settings;
    const proxy = new (preloads ? OnLoadProxy : OnPlayProxy)(video, offer, this.host);
    load.claim = proxy;
    if (!preloads) proxy.duration = this.knownDuration(video, offer.url);
    const { isPaused = false, isReloading = false, lastPicture } = load;
    proxy.begin({ mayAutoplay: !isPaused, isReloading, lastPicture });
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
    const [load, proxy] = [this.loadOf(media), this.proxyOf(media)];
    if (proxy?.duration)
      this.measured.set(media, { url: proxy.offer.url, duration: proxy.duration });
    load.claim?.dispose();
    load.claim = undefined;
  }

  private goesOn(proxy: VideoProxy, isStarting: boolean): boolean {
    const { isStarted, hasFailed, paused, readyState } = proxy;
    const isUnderWay = isStarted || hasFailed || (this.host.settings.preloads && readyState > 0);
    return isUnderWay && hasOffer(proxy) && (!(isStarting && paused) || this.host.isWanted());
  }

  private giveBack(proxy: VideoProxy, staysInPage: Load['staysInPage']): true {
    const load = this.loadOf(proxy.video);
    load.staysInPage = staysInPage;
    load.filter = moveIntoPage(proxy, !load.isPaused, () => {
      this.drop(proxy.video);
      if (proxy.readyState > 0) this.allowHandOff(proxy.video);
    });
    return true;
  }

  /** A paused video that had no player asks for one at its next start, by a script or the controls. */
  private allowHandOff(media: HTMLMediaElement): void {
    const load = this.loadOf(media);
    if (load.staysInPage === 'until played' && !load.claim && media.paused)
      load.staysInPage = load.filter = undefined;
  }

  private readonly handleEvent = (event: Event): void => {
    const { target, type, isTrusted } = event;
    const media = isA(target, HTMLSourceElement) ? target.parentElement : target;
    if (!isTrusted || !isA(media, HTMLMediaElement) || isA(target, HTMLTrackElement)) return;
    if (this.ownerOf(media) !== this) return;
    const load = this.loadOf(media);
    if (type === 'loadstart') load.isReloading = false;
    if (load.staysInPage) {
      if (target === media && load.filter?.(type)) event.stopImmediatePropagation();
      if (type === 'pause' || type === 'canplaythrough') this.allowHandOff(media);
      return;
    }
    // Chromium may have loaded a claimed element for another with the same URL, and then autoplays it.
    const isStarting = type === 'play' && !(load.claim && media.autoplay);
    // An error while the page plays the video itself is no reason to claim it.
    const shouldReview =
      type === 'loadstart' || isStarting || (type === 'error' && media.readyState === 0);
    const claim = shouldReview ? this.review(media, { isStarting }) : load.claim;
    if (claim && type === 'play') media.pause();
    if (!(claim instanceof VideoProxy) || OF_A_RELOAD.includes(type)) return;
    event.stopImmediatePropagation();
    if (isStarting) claim.play().catch(() => undefined);
  };
}

const hasOffer = ({ video, offer }: VideoProxy): boolean =>
  !video.srcObject && offersOf(video).some(({ uri }) => uri === offer.uri);

/** Chromium fires `emptied` itself. These two come before and after it for a video that it had. */
function fireUnloadEvents({ video, networkState, currentTime }: VideoProxy): void {
  const fire = (type: string): void => queueTask(() => video.dispatchEvent(new Event(type)));
  if (networkState !== Network.NO_SOURCE) fire('abort');
  if (currentTime > 0) queueMicrotask(() => fire('timeupdate'));
}
