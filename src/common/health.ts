import type { Problem } from '../generated/api.ts';

/** The kinds of problem that getHealth gives. They are public, so none is ever renamed. */
export const PROBLEM_KINDS = [
  'page_failed',
  'page_stuck',
  'page_unresponsive',
  'frame_failed',
  'playlist_item_failed',
  'no_start_window',
  'no_screen',
  'picture_stalled',
  'repeated_crashes',
  'low_memory',
  'disk_full',
  'temporary_profile',
  'software_fallback',
] as const;

export type ProblemKind = (typeof PROBLEM_KINDS)[number];

/** This many failures in a row are a problem, though each was mended. */
export const REPEATED = 3;

/** Something that is wrong just now. Its kind and its window tell it from other problems. */
export interface Finding {
  kind: ProblemKind;
  /** The window that it concerns, if any. */
  id?: number;
  /** A whole sentence, with no secret and no page's text. */
  message: string;
}

/** What getHealth gives. */
export interface Health {
  healthy: boolean;
  problems: Problem[];
}
