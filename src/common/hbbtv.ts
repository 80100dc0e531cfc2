// What the main process, the preload and the script of HbbTV pages share.
import type { Size } from './geometry.ts';

/** The size that every application is drawn for. */
export const PLANE: Size = { width: 1280, height: 720 };

/** HbbTV's types are given to Chromium as this one. */
export const XHTML = 'application/xhtml+xml';

export interface Terminal {
  userAgent: string;
  version: string;
  /** ISO 639-2 codes, the best first. */
  languages: readonly string[];
  uiLanguage: string;
  country: string;
}

/** What a frame asks, and waits for. */
export type HbbtvQuery =
  /** Answered with a Setup, if the frame is to get HbbTV's API. */
  | { is: 'setup' }
  | { is: 'keyset'; hasNavigation: boolean }
  /** The frame is about to load another application. Answered with false if the URL is blocked. */
  | { is: 'launch'; url: string }
  | { is: 'destroy' };

export interface Setup {
  /** An expression whose value is the `install` function of src/preload/hbbtv. */
  script: string;
  terminal: Terminal;
  /** An XML AIT is no page, but says which application to start. */
  kind: 'page' | 'ait';
}

/** Only functions and primitives pass between a page's world and the preload's. */
export type InstallHbbtv = (
  terminalJson: string,
  kind: Setup['kind'],
  ask: (queryJson: string) => boolean,
  addStyle: (css: string) => void,
) => () => void;

/** The types of an A/V control object, and of video/broadcast. */
export const MEDIA_TYPE = /^\s*((video|audio)\/|application\/(dash\+xml|[\w.-]*mpegurl))/i;
/** Chromium would fetch such an object's data and play it in a frame, unless it has a classid. */
export const CLASS_ID = 'hbbtv';
