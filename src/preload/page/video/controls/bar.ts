import {
  heightOfBar,
  layOutBar,
  MAX_BAR_SIZE,
  type BarView,
  type Button,
  type Part,
} from '../../../../common/controls-bar.ts';
import { areaOf, clamp, intersect, type Size } from '../../../../common/geometry.ts';
import { SEEK_REPEAT_MS, SEEK_STEP_S } from '../../../../common/media-keys.ts';
import { overlayUrl, type ToFrame } from '../../../../common/video-messages.ts';
import { geometryOf } from '../../boxes.ts';
import type { AddOn } from '../element/add-ons.ts';
import { Ready, type VideoProxy } from '../element/proxy.ts';
import { disarmChromiumKeys } from './chromium-keys.ts';
import { cycleTracks, optionsOf } from './tracks.ts';
import { buttonsOf, captionOf, positionOf, spanOf } from './view.ts';

const SHOWN_MS = 4000;
/** Every frame's preload sees this mark on an element, and no page does. */
const BAR = Symbol.for('mullion.bar');
type Marked = HTMLMediaElement & { [BAR]?: Bar };

/** Undefined unless the video is handed off, and is to have controls now. */
export const barOf = (media: Marked): Bar | undefined =>
  media[BAR]?.isEnabled ? media[BAR] : undefined;

/** The controls of a handed-off video. While they are hidden, no timer runs and nothing is measured. */
export class Bar implements AddOn {
  private readonly video: HTMLVideoElement;
  /** Where the keys are. */
  private selected: Part = 'position';
  private hovered?: Part;
  /** The button that a key of its own has just used. */
  private announced?: Button;
  private timer?: ReturnType<typeof setTimeout>;
  private resizes?: ResizeObserver;
  private size?: Size;
  private view?: BarView;
  private soughtAt = 0;

  constructor(private readonly proxy: VideoProxy) {
    const { video, signal } = proxy;
    this.video = video;
    (video as Marked)[BAR] = this;
    disarmChromiumKeys(video, signal);
    const attributes = new MutationObserver(this.update);
    attributes.observe(video, { attributeFilter: ['controls', 'controlslist'] });
    for (const type of ['focus', 'fullscreenchange'])
      video.addEventListener(type, () => this.wake(), { signal });
    for (const type of ['pointermove', 'pointerleave'] as const)
      video.addEventListener(type, this.handlePointer, { signal });
    video.addEventListener('blur', this.leave, { signal });
    for (const type of ['change', 'addtrack', 'removetrack'])
      video.textTracks.addEventListener(type, this.update, { signal });
    signal.addEventListener('abort', () => {
      attributes.disconnect();
      this.leave();
    });
    this.update();
  }

  get isEnabled(): boolean {
    const { proxy, video } = this;
    return (
      !proxy.signal.aborted && !proxy.hasFailed && (video.controls || video.matches(':fullscreen'))
    );
  }

  handleEvent(type: string): void {
    const isSameSecond =
      type === 'timeupdate' && this.view?.time === Math.floor(this.proxy.currentTime);
    if (!isSameSecond && (type !== 'progress' || this.proxy.paused)) this.update();
  }

  handleMessage({ is }: ToFrame): void {
    if (is !== 'state' || this.proxy.paused) this.update();
  }

  /** Shows the bar for a few seconds. */
  wake(announced?: Button): void {
    if (this.isEnabled) {
      this.restartTimer();
      this.announced = announced;
    }
    this.update();
  }

  /** Returns false for a key that leads out of the video. */
  handleKey(key: string, isRepeat: boolean): boolean {
    const buttons = buttonsOf(this.video);
    const index = buttons.findIndex((button) => button === this.selected);
    const button = buttons[index];
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    this.hovered = undefined;
    if (key === 'Enter' || key === ' ') {
      if (!isRepeat) this.press(button ?? 'play');
    } else if (step && button) {
      this.selected = buttons[index + step] ?? button;
    } else if (step && this.proxy.seekable.length > 0) {
      this.seekOneStep(step, isRepeat);
    } else if (key === 'ArrowDown' && !button) {
      this.selected = 'play';
    } else if (key === 'ArrowUp' && button) {
      this.selected = 'position';
    } else if ((key === 'BrowserBack' || key === 'GoBack') && button) {
      this.leave();
      return true;
    } else {
      return false;
    }
    this.wake();
    return true;
  }

  /** A click anywhere but on the bar plays or pauses. */
  handleClick(event: MouseEvent): void {
    const { part, across = 0 } = this.partAt(event) ?? {};
    const [start, end] = spanOf(this.proxy);
    if (part === 'position') this.seek(start + across * (end - start));
    else this.press(part ?? 'play');
    this.wake();
  }

  private press(button: Button): void {
    const { proxy, video } = this;
    if (button === 'fullscreen') {
      const change = video.matches(':fullscreen')
        ? document.exitFullscreen()
        : video.requestFullscreen();
      change.catch(() => undefined);
    } else if (button !== 'play') cycleTracks(video, button);
    else if (proxy.paused) proxy.play().catch(() => undefined);
    else proxy.pause();
  }

  /** A short video takes ten steps from end to end, and a long one a hundred while the key is held. */
  private seekOneStep(sign: number, isRepeat: boolean): void {
    if (isRepeat && performance.now() - this.soughtAt < SEEK_REPEAT_MS) return;
    this.soughtAt = performance.now();
    const [start, end] = spanOf(this.proxy);
    const step = Math.min(SEEK_STEP_S, (end - start) / 10);
    this.seek(this.proxy.currentTime + sign * Math.max(step, isRepeat ? (end - start) / 100 : 0));
  }

  private seek(time: number): void {
    const [range] = this.proxy.seekable;
    if (range) this.proxy.seek(clamp(time, ...range));
  }

  private partAt({ clientX, clientY }: MouseEvent): { part: Part; across: number } | undefined {
    const { view } = this;
    if (!view) return undefined;
    const { box } = geometryOf(this.video);
    const x = ((clientX - box.x) / box.width) * view.width;
    const y = ((clientY - box.y) / box.height) * view.height;
    for (const [part, area] of layOutBar(view, view.buttons).parts) {
      if (areaOf(intersect(area, { x, y, width: 1, height: 1 })) > 0)
        return { part, across: (x - area.x) / area.width };
    }
    return undefined;
  }

  private readonly handlePointer = (event: PointerEvent): void => {
    if (!this.isEnabled) return;
    const isOver = event.type === 'pointermove';
    const hovered = isOver ? this.partAt(event)?.part : undefined;
    const hasChanged = hovered !== this.hovered || !this.resizes;
    this.hovered = hovered;
    if (isOver) this.restartTimer();
    if (hasChanged) this.update();
  };

  private restartTimer(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = this.announced = undefined;
      this.update();
    }, SHOWN_MS);
  }

  private readonly leave = (): void => {
    clearTimeout(this.timer);
    this.timer = this.announced = undefined;
    this.selected = 'position';
    this.update();
  };

  private get isShown(): boolean {
    const { proxy, video } = this;
    const startsByItself = video.autoplay && proxy.readyState === Ready.NOTHING;
    return (this.timer !== undefined || (proxy.paused && !startsByItself)) && this.isEnabled;
  }

  private readonly update = (): void => {
    if (!this.isShown) {
      this.resizes?.disconnect();
      this.resizes = this.size = this.hovered = undefined;
      this.selected = 'position';
    } else if (!this.resizes) {
      this.resizes = new ResizeObserver(this.handleResize);
      this.resizes.observe(this.video);
    }
    const view = this.size && this.viewIn(this.size);
    if (!view && !this.view) return;
    this.view = view;
    this.proxy.card.setOverlay('controls', view && overlayUrl('controls', view));
    this.proxy.card.setControlsHeight(view ? heightOfBar(view) : 0);
  };

  private readonly handleResize: ResizeObserverCallback = ([entry]) => {
    const { width = 0, height = 0 } = entry?.contentRect ?? {};
    const fits = Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_BAR_SIZE;
    this.size = fits ? { width, height } : undefined;
    this.update();
  };

  private viewIn(size: Size): BarView {
    const { proxy, video } = this;
    const buttons = buttonsOf(video);
    const isFullScreen = video.matches(':fullscreen');
    const hasKeys = isFullScreen || video.matches(':focus-visible') || this.selected !== 'position';
    const highlight = this.hovered ?? (hasKeys ? this.selected : undefined);
    const named = buttons.find((button) => button === (this.announced ?? highlight));
    return {
      ...{ ...size, buttons, highlight, isFullScreen, isPaused: proxy.paused },
      ...positionOf(proxy),
      hasSubtitles: optionsOf(video, 'subtitles').some(({ isSelected }) => isSelected),
      caption: named && captionOf(video, named),
    };
  }
}
