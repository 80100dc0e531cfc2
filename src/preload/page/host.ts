// This folder runs in the preload's isolated world, whose globals and prototypes no page can reach.
// Its globals are those of the window that it serves, which may be a frame's.
import type { PreloadSettings } from '../../common/ipc.ts';
import type { MediaCommand, Survey } from '../../common/media-keys.ts';
import type {
  DialogAnswer,
  DialogQuery,
  FrameCommand,
  Query,
  Report,
} from '../../common/remote-messages.ts';
import type { Question } from '../../common/video-messages.ts';
import type { InstallHooks } from './hooks.ts';
import type { VideoPort, VideoHost } from './video/host.ts';

export interface RemoteHost {
  settings: Pick<PreloadSettings, 'arrows' | 'isBuiltIn' | 'pointer'>;
  /** `ask` and `openDialog` block until the answer comes. */
  ask: (query: Query) => boolean;
  openDialog: (query: DialogQuery) => DialogAnswer | undefined;
  report: (report: Report) => void;
}

export interface MediaPort {
  close: () => void;
}

export interface Host extends VideoHost {
  installHooks: InstallHooks;
  /** Absent while the media keys are off. */
  openMediaPort?: (answer: (command: MediaCommand) => Promise<Survey>) => MediaPort;

  remote: RemoteHost;
}

export interface Installed {
  answer: (question: Question, port: VideoPort) => void;
  /** For each element that offers this URL, whether Chromium must not fetch it. */
  claimsOn: (url: string) => boolean[];
  handleCommand: (command: FrameCommand) => void;
  /** Adds the window's listeners again, should they have been taken away. */
  listen: () => void;
}
