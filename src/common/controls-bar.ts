// The bar of a handed-off `<video controls>`. The frame says what it shows, the main process draws it,
// and both need to know where its parts are.
import type { Rectangle, Size } from './geometry.ts';

/** From left to right. */
export const BUTTONS = ['play', 'audio', 'subtitles', 'fullscreen'] as const;
export type Button = (typeof BUTTONS)[number];
export type Part = Button | 'position';

export const MAX_BAR_SIZE = 16_384;
export const MAX_BAR_SECONDS = 999 * 3600;
export const MAX_TRACK_LABEL = 60;

export interface BarView extends Size {
  buttons: Button[];
  /** Where OK or a click would go. */
  highlight?: Part;
  isPaused: boolean;
  isFullScreen: boolean;
  hasSubtitles: boolean;
  /** In whole seconds: the position, or for a live stream how far that is behind. */
  time: number;
  duration?: number | 'live';
  /** In fractions of the whole line. */
  played: number;
  buffered: number;
  canSeek: boolean;
  /** The button whose name is shown, and the track that it has selected, counted from 1. */
  caption?: { button: Button; track?: { number: number; label: string; language: string } };
}

export interface BarLayout {
  /** The size of the text, which all else follows. */
  em: number;
  top: number;
  /** The position's line runs through the middle of its rectangle. */
  parts: Map<Part, Rectangle>;
  times: Rectangle;
}

/** The bar grows more slowly than its video, and keeps a TV's safe margins on a large one. */
export function layOutBar({ width, height }: Size, buttons: readonly Button[]): BarLayout {
  const em = Math.min(width / 13, height / 6, 10 + Math.min(width / 70, height / 40));
  const margin = Math.max(0.6 * em, width * 0.05 - 20);
  const side = 2.1 * em;
  const y = height - Math.max(0.25 * em, height * 0.05 - 12) - side;
  const line = { x: margin, y: y - 1.2 * em, width: width - 2 * margin, height: 1.2 * em };
  const parts = new Map<Part, Rectangle>([['position', line]]);
  const leftOf = (index: number): number => width - margin - (buttons.length - index) * side;
  for (const [index, button] of buttons.entries())
    parts.set(button, { x: index === 0 ? margin : leftOf(index), y, width: side, height: side });
  const x = margin + side + 0.3 * em;
  return { em, top: line.y, parts, times: { x, y, width: leftOf(1) - x, height: side } };
}

/** How much of the video's bottom the bar takes, with its shade and its caption. */
export function heightOfBar(view: BarView): number {
  const { em, top } = layOutBar(view, view.buttons);
  return view.height - top + (view.caption ? 2 : 0.8) * em;
}
