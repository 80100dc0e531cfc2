// This folder runs in the page's own world, where the page can tamper with it. So it holds no
// secret, and the main process checks all that it says.
import type { PreloadSettings } from '../../common/ipc.ts';
import type { FromFrame, Question, ToFrame, VideoStart } from '../../common/video-messages.ts';

export const CONTROLS_OPACITY = '--mullion-controls';
export const CONTROLS_STYLE = `video::-webkit-media-controls { opacity: var(${CONTROLS_OPACITY}, 1) !important }`;

export interface Line {
  listen: (receive: (message: ToFrame) => void) => void;
  send: (message: FromFrame) => void;
  close: () => void;
}

export interface Host {
  settings: PreloadSettings['video'];
  /** Whether a subscriber is registered for VIDEO_EV_URI. It blocks for the answer. */
  isWanted: () => boolean;
  start: (start: VideoStart) => Line;
  addControlsStyle: () => void;
}

export interface Installed {
  answer: (question: Question, line: Line) => void;
  /** For each element that offers this URL, whether the browser must leave it alone. */
  claimsOn: (url: string) => boolean[];
}
