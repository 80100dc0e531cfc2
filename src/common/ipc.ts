// All that passes between the main process and a page's preload.

export const Ipc = {
  /** To a frame: a serial, and the middleware's text. */
  BRIDGE_DELIVER: 'bridge-deliver',
  /** From a frame: the serial of the text that the page has now had. */
  BRIDGE_DELIVERED: 'bridge-delivered',
  /** From a frame: the page's text. */
  BRIDGE_POST: 'bridge-post',
  /** From a frame, which waits for the answer: whether videos are handed off now. */
  VIDEO_IS_WANTED: 'video-is-wanted',
  /** From a frame: it answers questions. */
  VIDEO_LISTENING: 'video-listening',
  /** From a frame: a VideoStart, with a port. */
  VIDEO_START: 'video-start',
  /** To a frame: a Question, with a port. */
  VIDEO_QUESTION: 'video-question',
} as const;

export interface PreloadSettings {
  bridgeOrigins: readonly string[];
  /** The longest text that a page may post. */
  textBytes: number;
  video: { types: readonly string[]; fallback: 'notice' | 'inline' };
}

const ARGUMENT = '--mullion-preload=';

/** On the command line, they reach each frame before its page runs, and without a round trip. */
export function toPreloadArgument(settings: PreloadSettings): string {
  return ARGUMENT + encodeURIComponent(JSON.stringify(settings));
}

export function readPreloadSettings(argv: readonly string[]): PreloadSettings | undefined {
  const text = argv.find((word) => word.startsWith(ARGUMENT))?.slice(ARGUMENT.length);
  return text === undefined ? undefined : (JSON.parse(decodeURIComponent(text)) as PreloadSettings);
}
