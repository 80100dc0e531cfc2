// The IPC channels between the main process and a page's preload.
import type { Size } from './geometry.ts';
import type { Gestures } from './pages.ts';

export const Ipc = {
  /** From a frame: it has a preload, and so handles questions and commands. */
  LISTENING: 'listening',
  /** To a frame: a serial, and the middleware's text. */
  BRIDGE_DELIVER: 'bridge-deliver',
  /** From a frame: the serial of the text that the page has now had. */
  BRIDGE_DELIVERED: 'bridge-delivered',
  /** From a frame: the page's text. */
  BRIDGE_POST: 'bridge-post',
  /** From a frame, which waits for the answer: whether videos are handed off now. */
  VIDEO_IS_WANTED: 'video-is-wanted',
  /** From a frame: a VideoStart, with a port. */
  VIDEO_START: 'video-start',
  /** To a frame: a Question, with a port. */
  VIDEO_QUESTION: 'video-question',
  /** From a frame, with a port for MediaCommands: it has media, or a Media Session. */
  MEDIA_FRAME: 'media-frame',
  /** From a frame, which waits for the answer: a Query. */
  REMOTE_QUERY: 'remote-query',
  /** From a frame: a Report. */
  REMOTE_REPORT: 'remote-report',
  /** To a frame: a FrameCommand. */
  REMOTE_COMMAND: 'remote-command',
  /** To a frame, with a port that it closes: so it has had all earlier messages. */
  CLOSE_PORT: 'close-port',
  /** From a frame, which waits for the DialogAnswer: a DialogQuery. */
  DIALOG: 'dialog',
  /** From a frame, which waits for the answer: an HbbtvQuery. */
  HBBTV: 'hbbtv',
  /**
   * From a frame, which waits for the Injections: nothing for its own, or the URL of a frame in it.
   * To a frame: they may have changed.
   */
  INJECTIONS: 'injections',
  /** From a new document, which waits for its language and time zone: whether its cache is stale. */
  LOCALE: 'locale',
  /** From a frame: the viewer has swiped to go back (-1) or forward (1). */
  SWIPE: 'swipe',
  /** From a frame: its page has tried to print. */
  PRINT: 'print',
  /** From a frame: Chromium has put its own PDF viewer in it. */
  PDF_FOUND: 'pdf-found',
  /** From a frame: a PDF's blob: URL, with a port that holds the Blob. To the viewer: that port. */
  PDF_BLOB: 'pdf-blob',
  /** To a frame: what pages have stored is being erased. */
  ERASED: 'erased',
  /** To a frame: it is to ask, and then waits for the answer. */
  PAUSE: 'pause',
  /** To the top frame: its zoom factor. From that frame, which waits: a request for the factor. */
  ZOOM: 'zoom',
  /** From a built-in page, which waits until it is handled: what the viewer did. */
  BUILT_IN_PAGE_ACTION: 'built-in-page-action',
} as const;

export interface PreloadSettings {
  bridgeOrigins?: readonly string[];
  /** The longest text that a page may post. */
  textBytes: number;
  /** Absent in a build without the video feature. */
  video?: {
    types: readonly string[];
    fallback: 'notice' | 'inline';
    /** The player gets a video when the page loads it, and not only when the page plays it. */
    preloads: boolean;
    lastPictureMs: number;
  };
  /** Whether the arrows move the focus. */
  arrows: boolean;
  mediaKeys?: boolean;
  /** Whether holding OK starts the pointer. */
  pointer?: boolean;
  gestures?: Gestures;
  logicalSize?: Size;
  isBuiltIn?: boolean;
}

const ARGUMENT = '--mullion-preload=';

/** On the command line, the settings reach each frame before its page runs, with no round trip. */
export function toPreloadArgument(settings: PreloadSettings): string {
  return ARGUMENT + encodeURIComponent(JSON.stringify(settings));
}

export function readPreloadSettings(argv: readonly string[]): PreloadSettings | undefined {
  const text = argv.find((word) => word.startsWith(ARGUMENT))?.slice(ARGUMENT.length);
  return text === undefined ? undefined : (JSON.parse(decodeURIComponent(text)) as PreloadSettings);
}
