// What boxes and their operator say to each other through an MQTT broker. docs/fleet.md has the rules.
import type { Problem } from '../generated/api.ts';

/** A box's id, or a group's name. It is one level of a topic, and a user's name at the broker. */
export const FLEET_NAME = /^[A-Za-z\d][\w.-]{0,63}$/;
export const FLEET_NAME_RULE =
  'up to 64 letters, digits and _.-, starting with a letter or a digit';

/** Neither Home Assistant nor DAB allows a dot in an id. */
export const withoutDots = (id: string): string => id.replaceAll('.', '--');

export const boxTopic = (id: string, rest: string): string => `mullion/box/${id}/${rest}`;
export const groupTopic = (name: string, rest: string): string => `mullion/group/${name}/${rest}`;

/** A window that can be seen. */
export interface ShownWindow {
  id: number;
  kind: string;
  /** The app's or the widget's name, if it has one. */
  name: string;
  url: string;
  title: string;
  /** As getScene gives it, such as `loading` or `loaded`. */
  state: string;
}

export const SOURCE_STATES = ['waiting', 'trying', 'kept', 'refused', 'reverted'] as const;

/** What has become of the text that a source of configuration has now. */
export interface SourceStatus {
  /** The text's hash, or empty if the source has taken its text away. */
  text: string;
  state: (typeof SOURCE_STATES)[number];
  /** Why it is refused or reverted. */
  reason?: string;
  /** The hash of the source's last good text, if that is another. */
  good?: string;
  /** Whether a rollout has given the text to this box, in place of its group's. */
  staged?: true;
}

export interface ConfigStatus {
  /** Boxes that run the same settings have the same hash. */
  hash: string;
  /** By `url`, `group/NAME` or `box`. */
  sources?: Record<string, SourceStatus>;
  /** The settings that wait for the next start. */
  needs_restart?: string[];
  trial_ms?: number;
}

/** The JSON of the topic `status`, while the box is connected. */
export interface OnlineStatus {
  online: true;
  groups: string[];
  healthy: boolean;
  problems: Problem[];
  versions: Record<string, string>;
  /** When this was sent, in milliseconds since 1970 by the box's clock. */
  time: number;
  /** The seconds for which Mullion had run by then. */
  uptime: number;
  /** From the top down. */
  shown: ShownWindow[];
  screen: { width: number; height: number; on: boolean; connected: boolean };
  memory: { available_mb: number; total_mb: number };
  config: ConfigStatus;
  /** The calls that the box allows, or `["*"]`. */
  calls: string[];
}

/** The last will, which a box also sends itself when it stops. */
export interface OfflineStatus extends Pick<OnlineStatus, 'groups' | 'versions'> {
  online: false;
  healthy: false;
}

export type BoxStatus = OnlineStatus | OfflineStatus;
