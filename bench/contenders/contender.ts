import type { Probe } from '../../e2e/support/probe.ts';
import type { Scope } from '../support/scope.ts';

/** A browser on a Weston of its own. Its scope stops both. */
export interface Started {
  /** With their descendants, these are all its processes, Weston included. */
  readonly pids: readonly number[];
  readonly probe: Probe;
}

/** One that was started with no page, and opens them on command. */
export interface Running extends Started {
  /** Sends the command for a new full-screen window at once, and resolves when that has answered. */
  open: (url: string) => Promise<OpenPage>;
}

export interface OpenPage {
  untilLoaded: () => Promise<void>;
  close: () => Promise<void>;
}

export interface Kiosk {
  /** The page that fills the screen. */
  url: string;
  /** Where it keeps its profile and caches, which outlast a run as they do on a box. */
  home: string;
  /** The probe's commands before the first frame. */
  watch: string;
  /** Added to the browser's environment. */
  env?: NodeJS.ProcessEnv;
}

/** Starts Weston and a browser as a box does at boot. It does nothing else before its first spawn. */
export type Launch = (scope: Scope, kiosk: Kiosk) => Promise<Started>;
