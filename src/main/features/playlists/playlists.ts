// Makes playlists of the settings, and checks what no single key shows.
import { messageOf } from '../../../common/text.ts';
import { DEFAULT_PROFILE } from '../../base/names.ts';
import { StartError } from '../../base/start-error.ts';
import { normalizeUrl } from '../../base/url.ts';
import type { Schedule } from '../../base/schedule.ts';
import type { KeptPage } from '../../core/hooks.ts';
import type { Config } from './settings.ts';

type Declared = Config['playlists'][string];

/** All that a widget is loaded with. A loaded one serves any item that has the same. */
export interface Content {
  url: string;
  fit: 'contain' | 'cover';
  muted: boolean;
  /** Whether a video starts again at its end, which otherwise ends its turn. */
  loops: boolean;
  background?: string;
  profile: string;
}

export interface Item extends Schedule {
  /** Counted from 1. The fallback has 0. */
  number: number;
  content: Content;
  durationMs: number;
  isKept: boolean;
  keepsPicture: boolean;
}

export interface Playlist extends Omit<Declared, 'items' | 'fallback'> {
  name: string;
  items: Item[];
  fallback?: Item;
}

/** The apps' settings, in a build that has them. */
type Apps = Record<string, { start?: boolean; profile: string }>;

function readPlaylist(name: string, declared: Declared, { limits }: Config): Playlist {
  const { background, profile } = declared;
  const contentAt = (key: string, url: string) => {
    try {
      return { url: normalizeUrl(url, limits.url_bytes), background, profile };
    } catch (error) {
      throw new StartError(`playlists.${name}.${key}: ${messageOf(error)}`);
    }
  };
  if (declared.items.length === 0) throw new StartError(`playlists.${name} needs an item.`);
  const items = declared.items.map((item, index): Item => {
    const { url, fit, muted, duration_ms: durationMs, days, hours, from, until } = item;
    const loops = durationMs !== undefined || declared.follow_clock;
    return {
      number: index + 1,
      content: { ...contentAt(`items[${index + 1}]`, url), fit, muted, loops },
      durationMs: durationMs ?? declared.duration_ms,
      isKept: item.keep_loaded,
      keepsPicture: item.keep_picture ?? declared.keep_picture,
      ...{ days, hours, from, until },
    };
  });
  if (declared.fallback === undefined) return { ...declared, name, items, fallback: undefined };
  const look = { fit: 'contain', muted: false, loops: true } as const;
  const content = { ...contentAt('fallback', declared.fallback), ...look };
  const fallback = {
    number: 0,
    content,
    durationMs: 0,
    isKept: false,
    keepsPicture: declared.keep_picture,
  };
  return { ...declared, name, items, fallback };
}

export const readPlaylists = (config: Config): Playlist[] =>
  Object.entries(config.playlists).map(([name, one]) => readPlaylist(name, one, config));

/** At the start, the first item that is always due stands for the playlist. */
export function keptPagesOf(playlist: Playlist): KeptPage[] {
  const { name: owner, profile, items, fallback } = playlist;
  const first = items.find(({ days, hours, from, until }) => !(days ?? hours ?? from ?? until));
  return [...items, ...(fallback ? [fallback] : [])]
    .filter(({ keepsPicture }) => keepsPicture)
    .map((item) => {
      const start = item === first ? playlist : undefined;
      return { owner, url: item.content.url, profile, start };
    });
}

export function verify(config: Config): void {
  const playlists = readPlaylists(config);
  if (playlists.length === 0) return;
  const { kiosk, limits } = config;
  const apps: Apps = {
    ...(kiosk.url !== '' && { kiosk: { profile: DEFAULT_PROFILE } }),
    ...(config as { apps?: Apps }).apps,
  };
  const clash = playlists.find(({ name }) => Object.hasOwn(apps, name));
  if (clash) throw new StartError(`playlists.${clash.name} has the name of an app. Rename one.`);

  const starting = Object.entries(apps).filter(([name, { start }]) => start ?? name === 'kiosk');
  const widgets = starting.length + 2 * playlists.length;
  if (widgets > limits.widgets) {
    throw new StartError(
      `A playlist needs two widgets, so the configuration needs ${widgets}, and limits.widgets is ${limits.widgets}.`,
    );
  }
  const named = [...playlists, ...Object.values(apps)].map(({ profile }) => profile);
  const { size } = new Set([DEFAULT_PROFILE, ...Object.keys(config.profiles), ...named]);
  if (size > limits.profiles) {
    throw new StartError(
      `The configuration has ${size} profiles, and limits.profiles is ${limits.profiles}.`,
    );
  }
}
