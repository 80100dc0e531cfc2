// What the video code needs of the preload.
import type { PreloadSettings } from '../../../common/ipc.ts';
import type { FromFrame, ToFrame, VideoStart } from '../../../common/video-messages.ts';

export const CONTROLS = '--mullion-controls';
/** Hides Chromium's own controls and cues while a card sets that property to `none`. */
export const VIDEO_STYLE = `
  @container style(${CONTROLS}: none) {
    video::-webkit-media-controls { display: none !important }
    video::-webkit-media-text-track-container { opacity: 0 !important } }
  video:fullscreen { outline: none }`;

/** A message port to the main process. */
export interface VideoPort {
  listen: (receive: (message: ToFrame) => void) => void;
  send: (message: FromFrame) => void;
  close: () => void;
}

export interface VideoHost {
  settings: NonNullable<PreloadSettings['video']>;
  /** Whether a subscriber is registered for VIDEO_EV_URI. It blocks for the answer. */
  isWanted: () => boolean;
  start: (start: VideoStart) => VideoPort;
  addStyle: (css: string) => void;
}
