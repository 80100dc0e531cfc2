// This folder runs in the preload's isolated world, whose globals and prototypes no page can reach.
// Its globals are those of the window that it serves, which may be a frame's.
import type { PreloadSettings } from '../../common/ipc.ts';
import type {
  DialogAnswer,
  DialogQuery,
  Order,
  Query,
  Report,
} from '../../common/remote-messages.ts';
import type { FromFrame, Question, ToFrame, VideoStart } from '../../common/video-messages.ts';
import type { InstallHooks } from './hooks.ts';

export const CONTROLS_OPACITY = '--mullion-controls';
export const CONTROLS_STYLE = `video::-webkit-media-controls { opacity: var(${CONTROLS_OPACITY}, 1) !important }`;

export interface Line {
  listen: (receive: (message: ToFrame) => void) => void;
  send: (message: FromFrame) => void;
  close: () => void;
}

export interface RemoteHost {
  settings: Pick<PreloadSettings, 'arrows' | 'isOwnPage'>;
  /** These two block for the answer. */
  ask: (query: Query) => boolean;
  openDialog: (query: DialogQuery) => DialogAnswer | undefined;
  tell: (report: Report) => void;
}

export interface Host {
  settings: PreloadSettings['video'];
  /** Whether a subscriber is registered for VIDEO_EV_URI. It blocks for the answer. */
  isWanted: () => boolean;
  start: (start: VideoStart) => Line;
  holdsPopup: (openLater: () => void) => boolean;
  installHooks: InstallHooks;
  addStyle: (css: string) => void;
  remote: RemoteHost;
}

export interface Installed {
  answer: (question: Question, line: Line) => void;
  /** For each element that offers this URL, whether the browser must leave it alone. */
  claimsOn: (url: string) => boolean[];
  obey: (order: Order) => void;
  /** Adds the window's listeners again, should they have been taken away. */
  listen: () => void;
}
