// The messages between a frame and the main process about videos. Each video or question has a
// message port of its own, which also closes when the frame goes or its process dies.
import type { Rectangle, Size } from './geometry.ts';

export const CARD_SCHEME = 'mullion-card';
export type CardName = 'press_ok' | 'loading' | 'unsupported' | 'failed';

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
  geometry: Geometry;
}

export interface VideoState {
  duration?: number;
  currentTime?: number;
  playing?: boolean;
  buffering?: boolean;
  ended?: boolean;
  error?: string;
}

export type Control =
  | { action: 'play' | 'pause' | 'stop' }
  | { action: 'seek'; time: number }
  | { action: 'volume'; volume: number; muted: boolean };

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
  /** With a hole, keep it cut and keep reporting the geometry. Without one, stop both. */
  | { is: 'hole'; hole?: HoleCommand }
  | { is: 'end' };

export type FromFrame =
  | { is: 'decision'; mayFetch: boolean }
  | { is: 'geometry'; geometry: Geometry }
  | { is: 'control'; control: Control }
  /** Follows each `state` and `hole`, once it has taken effect. */
  | { is: 'done' };
