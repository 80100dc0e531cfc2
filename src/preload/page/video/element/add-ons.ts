import type { ToFrame } from '../../../../common/video-messages.ts';

/** A part of the element that follows its playback, such as its subtitles. */
export interface AddOn {
  /** Called as the proxy queues a DOM event. The proxy has its new state by then. */
  handleEvent?: (type: string) => void;
  /** Called with each message from the main process. */
  handleMessage?: (message: ToFrame) => void;
}
