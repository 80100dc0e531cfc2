// What `mullionctl fleet wall` and its page say to each other.
import type { BoxStatus } from './fleet.ts';

export type BoxCondition = 'troubled' | 'offline' | 'healthy';

/** The calls that each action needs a box to allow. Forgetting is done at the broker. */
export const ACTION_CALLS = {
  reload: ['reload'],
  openUrl: ['newWidgetFullScreen', 'deleteWidget'],
  closeUrl: ['deleteWidget'],
  openApp: ['launchApp'],
  screenOn: ['setScreenPower'],
  screenOff: ['setScreenPower'],
  mute: ['setMuted'],
  unmute: ['setMuted'],
  reset: ['getScene', 'resetProfile'],
  forget: [],
} as const;

export type ActionName = keyof typeof ACTION_CALLS;

export const MAX_IN_VIEW = 400;
export const MAX_ARGUMENT_LENGTH = 8192;

export interface Tile {
  id: string;
  condition: BoxCondition;
  online: boolean;
  groups: string[];
  problems: string[];
  shows: string;
  url: string;
  version: string;
  /** The calls of the wall that the box does not allow. */
  lacks: string[];
}

/** A JPEG in base64, or why there is none. */
export type Picture = { jpeg: string } | { fault: string };

/** One line of GET /feed. The first has `viewer` and every tile, and the others what has changed. */
export interface WallUpdate {
  viewer?: string;
  broker: { name: string; away?: string };
  tiles: Tile[];
  gone: string[];
  pictures: [id: string, picture: Picture][];
  /** The status of the box whose details are open. */
  details?: { id: string; status: BoxStatus };
}

/** POST /view: whose pictures the page wants. */
export interface View {
  viewer: string;
  ids: string[];
  /** The box whose details are open. */
  opened?: string;
}

/** POST /act. */
export interface ActionRequest {
  action: ActionName;
  ids: string[];
  /** The URL, or the app's name. */
  argument: string;
}

export interface ActionResult {
  done: number;
  /** The other boxes, by what became of the action, with a whole sentence. */
  others: { outcome: 'failed' | 'silent' | 'skipped'; reason: string; ids: string[] }[];
}
