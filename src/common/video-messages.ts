// The messages between a frame and the main process about videos. Each video or question has a
// message port of its own, which also closes when the frame goes or its process dies.
import type { Rectangle, Size } from './geometry.ts';

export const CARD_SCHEME = 'mullion-card';
export type CardName = 'press_ok' | 'loading' | 'unsupported' | 'failed';
export type OverlayName = 'controls' | 'cues';

/** The main process checks the data, and draws the picture from it. */
export const overlayUrl = (name: OverlayName, data: object): string =>
  `${CARD_SCHEME}://overlay/${name}?${encodeURIComponent(JSON.stringify(data))}`;

/** Where a video, or a frame with one in it, is in its own frame's viewport. */
export interface Geometry {
  box: Rectangle;
  /** The part of the box that its scrolling and cropping ancestors leave visible. */
  seen: Rectangle;
  viewport: Size;
}

export interface VideoStart {
  uri: string;
  type: string;
  startTime: number;
  volume: number;
  muted: boolean;
  rate: number;
  loop: boolean;
  /** The page only loads the video, and has not asked to play it. */
  isPreload: boolean;
  /** The element has crossorigin="anonymous". */
  isAnonymous: boolean;
  geometry: Geometry;
}

/** As setVideoState describes it. */
export interface VideoState {
  duration?: number;
  currentTime?: number;
  playing?: boolean;
  buffering?: boolean;
  ended?: boolean;
  error?: string;
  errorCode?: number;
  width?: number;
  height?: number;
  bufferedEnd?: number;
  seekableStart?: number;
  seekableEnd?: number;
  seekId?: number;
  looped?: boolean;
  released?: boolean;
  /** Only Mullion sets this, with an `error` that is the player's fault and not the video's. */
  hasDied?: boolean;
}

/** As addVideoTrack describes it. */
export interface StreamTrack {
  id: number;
  kind: 'audio' | 'subtitles';
  language: string;
  label: string;
  selected: boolean;
}

export interface StreamCue {
  startTime: number;
  endTime: number;
  text: string;
}

export const MediaErrorCode = { NETWORK: 2, DECODE: 3, SRC_NOT_SUPPORTED: 4 } as const;

export type Control =
  | { action: 'play' | 'pause' | 'stop' }
  | { action: 'seek'; time: number; seek_id: number }
  | { action: 'volume'; volume: number; muted: boolean }
  | { action: 'rate'; rate: number }
  | { action: 'loop'; loop: boolean }
  | { action: 'tracks'; audio_track: number; subtitle_track: number };

/** The first message on a port that the main process opens. */
export type Question =
  /** May Chromium fetch this URL? The answer is a `decision`. */
  | { is: 'fetch'; url: string }
  /** Send your parent this token, so that it knows which of its frames you are. */
  | { is: 'introduce'; token: string }
  /** Report the geometry of the frame that sent this token. */
  | { is: 'locate'; token: string };

export interface HoleCommand {
  /** In fractions of the box. */
  part: Rectangle;
  /** The widget's background, which the top frame must now paint itself. */
  background?: string;
}

export type ToFrame =
  /** The middleware has got the video's URI. */
  | { is: 'accepted' }
  | { is: 'state'; state: VideoState }
  | { is: 'track'; track: StreamTrack }
  | { is: 'cue'; trackId: number; cue: StreamCue }
  /** With a hole, keep it cut and keep reporting the geometry. Without one, stop both. */
  | { is: 'hole'; hole?: HoleCommand }
  /** The video has no player any more, or gets none. */
  | { is: 'end' };

export type FromFrame =
  | { is: 'decision'; mayFetch: boolean }
  | { is: 'geometry'; geometry: Geometry }
  | { is: 'control'; control: Control }
  /** The video only shows its last picture until the element's next source has one. */
  | { is: 'retired' }
  /** Follows each `state` and `hole`, once it has taken effect. */
  | { is: 'done' };
