// What the video code needs of the preload.
import type { PreloadSettings } from '../../../common/ipc.ts';
import type { FromFrame, ToFrame, VideoStart } from '../../../common/video-messages.ts';

export const CONTROLS_OPACITY = '--mullion-controls';
export const CONTROLS_STYLE = `video::-webkit-media-controls { opacity: var(${CONTROLS_OPACITY}, 1) !important }`;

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
