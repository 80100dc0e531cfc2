import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../common/text.ts';
import { mimeTypeOf } from '../../../common/video-formats.ts';
import { openWindow } from '../../core/calls/widget-calls.ts';
import type { Core } from '../../core/core.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import type { Scene } from '../../core/scene/scene.ts';
import { capture, isWhite, untilDrawn } from '../../core/widgets/content.ts';
import type { LoadState } from '../../core/widgets/load-state.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { ask, wrapData, wrapResponses, type Ending, type Medium } from './media.ts';
import type { Content } from './playlists.ts';
import { hasPlayer, removeIfOpen } from './scene.ts';

const LOOK_MS = 25;
const WHITE_LOOK_MS = 250;
/** Here a page can replace nothing, and a video element is Chromium's own, whoever plays it. */
const OWN_WORLD = 1022;
const HAS_FRAME = { code: "document.querySelector('video').readyState >= 2" };
const HAS_HOLE = { code: "document.querySelector('[data-mullion-hole]') !== null" };
const FONTS = { code: 'document.fonts.ready.then(() => true)' };
/** What Chromium plays, and what has no known type. */
const FOR_CHROMIUM = ['video/mp4', 'video/webm', 'video/ogg', ''];
const CAUSES = { broken: 'the video broke off', stalled: 'the video stalled' };

export interface SlideHost {
  timeoutMs: number;
  add: (scene: Scene, content: Content) => Scene;
  rehearse: (scene: Scene, id: number) => Scene;
  onChange: () => void;
}

/** One item in a widget of its own, from its load out of sight until it is closed. */
export class Slide {
  /** A resting slide is loaded and does not draw. One that is gone was not at fault. */
  state: 'proving' | 'ready' | 'resting' | 'shown' | 'failed' | 'gone' = 'proving';
  /** Why it has failed. */
  cause = '';
  /** Whether it has failed, and still has its last picture to show. */
  isFrozen = false;
  /** Why its page has failed, if its kept picture takes the turn. */
  keptFor?: string;
  id = 0;
  medium?: Medium;
  /** Set for a video that plays to its end: its length, or 0 if that is not known. */
  videoMs?: number;
  hasEnded = false;
  /** The middleware's player draws only once it plays, so waking such a video starts it. */
  startsAtWake = false;

  private widget?: Widget;
  private proof?: AbortController;
  private deadline?: NodeJS.Timeout;
  /** What has yet to happen, for the message after a timeout. */
  private awaited = 'load';
  private hasRested = false;
  private isPlaying = false;

  constructor(
    private readonly core: Core,
    readonly content: Content,
    private readonly host: SlideHost,
  ) {
    const { store, widgets, hooks, events } = core;
    const staysInPage = !hooks.all('preloadSettings').some(({ video }) => video?.preloads);
    const playing = { staysInPage, stallMs: host.timeoutMs };
    const { url, medium } = wrapData(content, playing);
    const follow = (widget: Widget): void => {
      this.follow(widget);
      wrapResponses(widget.window, content, playing, (found) => {
        this.medium = found;
        const isForChromium = FOR_CHROMIUM.includes(mimeTypeOf({ uri: url, type: '' }));
        this.startsAtWake =
          found === 'video' && staysInPage && !isForChromium && events.isWanted('VIDEO_EV_URI');
      });
    };
    this.medium = medium;
    this.prove();
    // The widget opens, or is refused, before openWindow returns.
    widgets.once('opened', follow);
    openWindow(core, host.add(store.scene, { ...content, url })).catch((error: unknown) => {
      this.fail(`there is no room for it. ${messageOf(error).replace(/; delete .*|\.$/, '')}`);
    });
    widgets.off('opened', follow);
  }

  private get isOver(): boolean {
    return this.state === 'failed' || this.state === 'gone';
  }

  rest(): void {
    if (this.isOver) return;
    this.become(this.isPlaying ? 'gone' : 'resting');
    this.hasRested = true;
    this.silence(true);
    this.change((scene) => updateWidget(scene, this.id, { opacity: 0, drawsUnseen: false }));
  }

  /** The slide is proved again, since a hidden window has no picture. */
  wake(): void {
    this.change((scene) => this.host.rehearse(scene, this.id));
    this.prove();
  }

  /** Call it once the slide is on the screen. */
  begin(): void {
    if (this.isOver) return;
    this.become('shown');
    this.silence(this.content.muted || this.keptFor !== undefined);
    this.change((scene) => updateWidget(scene, this.id, { drawsUnseen: false }));
    if (this.medium === 'video' && this.keptFor === undefined) this.play();
  }

  /** Leaves the widget to somebody else. */
  abandon(): void {
    this.become('gone');
  }

  close(): void {
    this.abandon();
    this.change((scene) => removeIfOpen(scene, this.id));
  }

  private change(makeNext: (scene: Scene) => Scene): void {
    this.core.store.changeIfOpen(this.id, makeNext);
  }

  private silence(isSilent: boolean): void {
    if (this.widget) this.core.sounds.silence(this.widget, 'playlist', isSilent);
  }

  private become(state: Slide['state']): void {
    this.state = state;
    this.proof?.abort();
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.host.onChange();
  }

  private fail(cause: string): void {
    if (this.isOver) return;
    this.cause = cause;
    this.become('failed');
  }

  private fallBack(cause: string): void {
    if (this.keptFor !== undefined) return;
    const { widget, state } = this;
    const [show] = this.core.hooks.all('showKeptPicture');
    if (!widget || (state !== 'proving' && state !== 'ready') || !show?.(widget)) {
      this.fail(cause);
      return;
    }
    this.keptFor = cause;
    this.startsAtWake = false;
    this.videoMs = undefined;
    this.become('proving');
    this.prove();
  }

  private follow(widget: Widget): void {
    const { id, page, window } = (this.widget = widget);
    this.id = id;
    this.silence(true);
    page.on('reached', (outcome) => this.judge(outcome));
    page.on('settled', () => {
      this.judge(page.state);
      if (this.state === 'proving') this.prove();
    });
    window.contents.on('did-start-navigation', ({ isMainFrame, isSameDocument }) => {
      if (!isMainFrame || isSameDocument) return;
      if (this.state === 'ready') this.prove();
      // A video whose page is left would never tell its end.
      this.hasEnded ||= this.isPlaying;
    });
    window.on('closing', () => this.fail('it closed itself'));
    window.contents.on('destroyed', () => !this.isOver && this.abandon());
  }

  private judge(load: LoadState): void {
    if (load.is !== 'failed' || this.isOver) return;
    this.isFrozen = load.kind === 'crashed';
    if (load.kind === 'unloaded') this.abandon();
    // The text after an HTTP status is the server's.
    else this.fallBack(load.status === undefined ? load.cause : `HTTP ${load.status}`);
  }

  /** A page that goes on to another is proved anew, within the same time. */
  private prove(): void {
    const { timeoutMs } = this.host;
    this.state = 'proving';
    this.awaited = 'load';
    this.deadline ??= setTimeout(() => {
      if (this.keptFor !== undefined) this.fail(this.keptFor);
      else this.fallBack(`it did not ${this.awaited} within ${timeoutMs} ms`);
    }, timeoutMs);
    this.proof?.abort();
    const { signal } = (this.proof = new AbortController());
    if (this.keptFor !== undefined) this.untilPictureShows(signal).catch(() => undefined);
    if (this.keptFor !== undefined || this.widget?.page.state.is !== 'loaded') return;
    // A script fails if its page goes, which has an event of its own.
    this.untilProved(this.widget, signal).catch(() => undefined);
  }

  private async untilPictureShows(signal: AbortSignal): Promise<void> {
    await untilDrawn(this.core, this.id);
    if (!signal.aborted) this.become('ready');
  }

  private async untilProved(widget: Widget, signal: AbortSignal): Promise<void> {
    const { window, page } = widget;
    const { contents } = window;
    if (this.startsAtWake && !this.hasRested) {
      this.rest();
      return;
    }
    if (this.startsAtWake) this.play();
    if (!this.medium) await contents.executeJavaScriptInIsolatedWorld(OWN_WORLD, [FONTS]);
    const isLoaded = !this.medium || this.startsAtWake || (await ask(window, 'isLoaded'));
    signal.throwIfAborted();
    if (!isLoaded) {
      this.fallBack(`the ${this.medium ?? 'page'} cannot be read`);
      return;
    }
    this.awaited = 'draw';
    if (this.medium === 'video') {
      while (!(await this.hasVideoPicture(widget))) await sleep(LOOK_MS, undefined, { signal });
      const seconds = await ask(window, 'seconds');
      if (!this.content.loops && seconds !== Infinity) this.videoMs = seconds * 1000 || 0;
    }
    for (;;) {
      await window.untilComposed();
      const image = await capture(widget);
      signal.throwIfAborted();
      const isEmpty = !this.medium && image && isWhite(image.toBitmap());
      if (isEmpty) this.awaited = 'draw anything but white';
      if (!isEmpty && image && window.shellWindow.hasDrawn) {
        window.background.setStill(image);
        break;
      }
      await sleep(isEmpty ? WHITE_LOOK_MS : LOOK_MS, undefined, { signal });
    }
    if (page.state.is === 'loaded') this.become('ready');
  }

  /** Either Chromium has the first frame, or the player's window shows through the page. */
  private async hasVideoPicture({ id, window: { contents } }: Widget): Promise<boolean> {
    const script = hasPlayer(this.core.store.scene, id) ? HAS_HOLE : HAS_FRAME;
    return (await contents.executeJavaScriptInIsolatedWorld(OWN_WORLD, [script])) === true;
  }

  private play(): void {
    if (this.isPlaying) return;
    this.isPlaying = true;
    const end = (ending: Ending): void => {
      this.hasEnded = true;
      if (ending === 'ended') this.host.onChange();
      else this.fail(CAUSES[ending]);
    };
    if (this.widget) ask(this.widget.window, 'play').then(end, () => undefined);
  }
}
