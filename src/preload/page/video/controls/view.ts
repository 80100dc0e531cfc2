// What the bar shows of a video.
import {
  BUTTONS,
  MAX_BAR_SECONDS,
  MAX_TRACK_LABEL,
  type BarView,
  type Button,
} from '../../../../common/controls-bar.ts';
import { clamp } from '../../../../common/geometry.ts';
import type { VideoProxy } from '../element/proxy.ts';
import { optionsOf } from './tracks.ts';

/** A player keeps this far behind a live stream's end by itself. */
const LIVE_EDGE_S = 30;

const wholeSeconds = (time: number): number => clamp(Math.floor(time), 0, MAX_BAR_SECONDS);

export function buttonsOf(video: HTMLVideoElement): Button[] {
  const isForbidden = /\bnofullscreen\b/.test(video.getAttribute('controlslist') ?? '');
  const has = {
    play: true,
    audio: optionsOf(video, 'audio').length > 1,
    subtitles: optionsOf(video, 'subtitles').length > 0,
    fullscreen: video.matches(':fullscreen') || (document.fullscreenEnabled && !isForbidden),
  };
  return BUTTONS.filter((button) => has[button]);
}

/** The times that the ends of the position's line stand for. */
export function spanOf({ duration, seekable }: VideoProxy): readonly [number, number] {
  return Number.isFinite(duration) ? [0, duration] : (seekable[0] ?? [0, 0]);
}

export function positionOf(
  proxy: VideoProxy,
): Pick<BarView, 'time' | 'duration' | 'played' | 'buffered' | 'canSeek'> {
  const { currentTime, duration, buffered, seekable } = proxy;
  const [start, end] = spanOf(proxy);
  const isLive = duration === Infinity;
  const fractionAt = (time: number): number =>
    end > start ? Number(clamp((time - start) / (end - start), 0, 1).toFixed(4)) : Number(isLive);
  const behind = end - currentTime > LIVE_EDGE_S ? end - currentTime : 0;
  return {
    time: wholeSeconds(isLive ? behind : currentTime),
    ...(!Number.isNaN(duration) && { duration: isLive ? 'live' : wholeSeconds(duration) }),
    played: fractionAt(currentTime),
    buffered: fractionAt(buffered[0]?.[1] ?? 0),
    canSeek: seekable.length > 0,
  };
}

export function captionOf(video: HTMLVideoElement, button: Button): BarView['caption'] {
  const options = button === 'audio' || button === 'subtitles' ? optionsOf(video, button) : [];
  const index = options.findIndex(({ isSelected }) => isSelected);
  const option = options[index];
  const track = option && {
    number: index + 1,
    label: option.label.slice(0, MAX_TRACK_LABEL),
    language: option.language.slice(0, MAX_TRACK_LABEL),
  };
  return { button, track };
}
