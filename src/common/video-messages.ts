// What a frame and the main process say about videos. Each conversation has a port of its own, whose
// closing ends it, also when the frame goes or its process dies.
import type { Rectangle, Size } from './geometry.ts';

export const CARD_SCHEME = 'mullion-card';
export type CardName = 'press_ok' | 'loading' | 'unsupported' | 'failed';

/** Where a video, or a frame with one in it, is in its own frame's viewport. */
export interface Geometry {
  box: Rectangle;
  /** What its scrolling and cropping ancestors leave of it. */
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

/** What the main process opens a conversation with. */
export type Question =
  /** May the browser fetch this? The answer is `verdict`. */
  | { is: 'fetch'; url: string }
  /** Send your parent this token, so that it knows which of its frames you are. */
  | { is: 'introduce'; token: string }
  /** Tell the whereabouts of the frame that sent this token. */
  | { is: 'locate'; token: string };

export interface HoleCommand {
  /** In fractions of the box. */
  part: Rectangle;
  /** The widget's background, which the top frame must now paint itself. */
  background?: string;
}

export type ToFrame =
  /** The middleware has been told. */
  | { is: 'accepted' }
  | { is: 'state'; state: VideoState }
  /** With a hole, keep it cut and keep telling the whereabouts. Without, stop both. */
  | { is: 'hole'; hole?: HoleCommand }
  | { is: 'end' };

export type FromFrame =
  | { is: 'decision'; mayFetch: boolean }
  | { is: 'geometry'; geometry: Geometry }
  | { is: 'control'; control: Control }
  /** Follows each `state` and `hole`, once it has taken effect. */
  | { is: 'done' };
