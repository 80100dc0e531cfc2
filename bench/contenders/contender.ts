import type { Probe } from '../../e2e/support/probe.ts';
import type { Scope } from '../support/scope.ts';

/** Starts a browser on a Weston of its own, with no page open. The scope stops both. */
export type Contender = (scope: Scope) => Promise<Running>;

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
