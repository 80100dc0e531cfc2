import { closeName } from '../../../common/suggestions.ts';
import { messageOf } from '../../../common/text.ts';
import { DEFAULT_PROFILE } from '../../base/names.ts';
import { StartError } from '../../base/start-error.ts';
import { normalizeUrl } from '../../base/url.ts';
import { appKeys, type Config } from './settings.ts';

type Declared = Config['apps'][string];

export interface App extends Declared {
  name: string;
  start: boolean;
}

export const KIOSK = 'kiosk';

const DEFAULTS = Object.fromEntries(
  Object.entries(appKeys).map(([key, setting]) => [key, setting.default]),
) as Declared;

function readApp(name: string, declared: Declared, { kiosk, limits }: Config): App {
  const typed = (name === KIOSK && kiosk.url) || declared.url;
  if (typed === '')
    throw new StartError(`apps.${name} needs url${name === KIOSK ? ', or kiosk.url' : ''}.`);
  try {
    const url = normalizeUrl(typed, limits.url_bytes);
    const keeps = declared.keep_picture || (name === KIOSK && kiosk.keep_picture);
    return { ...declared, name, url, start: declared.start ?? name === KIOSK, keep_picture: keeps };
  } catch (error) {
    throw new StartError(`apps.${name}: ${messageOf(error)}`);
  }
}

function checkCount(what: string, count: number, key: string, limit: number): void {
  if (count > limit)
    throw new StartError(`${what} ${count} ${key}, and limits.${key} is ${limit}.`);
}

/** In the order in which they open, and so from the bottom to the top. */
export function readApps(config: Config): Map<string, App> {
  const declared = { ...(config.kiosk.url !== '' && { [KIOSK]: DEFAULTS }), ...config.apps };
  const apps = Object.entries(declared).map(([name, one]) => readApp(name, one, config));
  const profiles = [
    DEFAULT_PROFILE,
    ...Object.keys(config.profiles),
    ...apps.map((app) => app.profile),
  ];
  const { limits } = config;
  checkCount('The apps start', apps.filter((app) => app.start).length, 'widgets', limits.widgets);
  checkCount('The configuration has', new Set(profiles).size, 'profiles', limits.profiles);
  return new Map(apps.map((app) => [app.name, app]));
}

/** A slip there would put on the disk what was meant to stay in memory. */
export function findMisspeltProfiles(apps: readonly App[], { profiles }: Config): string[] {
  const unused = Object.keys(profiles).filter((one) => !apps.some((app) => app.profile === one));
  return apps.flatMap(({ name, profile }) => {
    const meant = Object.hasOwn(profiles, profile) ? undefined : closeName(profile, unused);
    if (meant === undefined) return [];
    return `apps.${name}.profile is "${profile}", so [profiles.${meant}] does not apply to it.`;
  });
}
