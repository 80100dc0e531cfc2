import type { Probe } from '../../e2e/support/probe.ts';

/** A browser on a Weston of its own, started with no page open. Its scope stops both. */
export interface Running {
  /** With their descendants, these are all its processes, Weston included. */
  readonly pids: readonly number[];
  readonly probe: Probe;
  /** Sends the command for a new full-screen window at once, and resolves when that has answered. */
  open: (url: string) => Promise<OpenPage>;
}

export interface OpenPage {
  untilLoaded: () => Promise<void>;
  close: () => Promise<void>;
}
