import { constants } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { accessError, attempt, ok, warn, type Check } from '../../base/checks.ts';
import { findMisspeltProfiles, KIOSK, readApps, type App } from './apps.ts';
import type { Config } from './settings.ts';

/** A time under this many milliseconds was most likely meant as seconds. */
const LIKELY_SECONDS = 5000;

function checkPage(app: App, { kiosk }: Config): Check[] {
  if (!app.url.startsWith('file:///')) return [];
  const name = app.name === KIOSK && kiosk.url ? 'kiosk.url' : `apps.${app.name}.url`;
  const path = fileURLToPath(app.url);
  const code = accessError(path, constants.R_OK);
  const fix = "Put the page there, and let Mullion's user read it.";
  return code
    ? [warn(name, `${name}: ${path} cannot be read (${code})`, fix)]
    : [ok(name, `${name}: ${path} can be read`)];
}

export function verify(config: Config): void {
  readApps(config);
}

function adviseOn(app: App, config: Config): string[] {
  const unread = checkPage(app, config).flatMap(({ status, text }) =>
    status === 'ok' ? [] : `${text}.`,
  );
  const hasty = (['reload_every_ms', 'reset_after_ms'] as const)
    .filter((key) => app[key] > 0 && app[key] < LIKELY_SECONDS)
    .map((key) => `apps.${app.name}.${key} is only ${app[key] / 1000} s. It counts milliseconds.`);
  return [...unread, ...hasty];
}

export function advise(config: Config): string[] {
  const apps = [...readApps(config).values()];
  return [...findMisspeltProfiles(apps, config), ...apps.flatMap((app) => adviseOn(app, config))];
}

export async function check(config: Config): Promise<Check[]> {
  const refusals = await attempt('apps', () => readApps(config));
  if (refusals.length > 0) return refusals;
  return [...readApps(config).values()].flatMap((app) => checkPage(app, config));
}
