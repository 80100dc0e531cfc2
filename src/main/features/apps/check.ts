import { constants } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { accessError, attempt, ok, warn, type Check } from '../../base/checks.ts';
import { KIOSK, readApps, type App } from './apps.ts';
import type { Config } from './settings.ts';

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

export async function check(config: Config): Promise<Check[]> {
  const refusals = await attempt('apps', () => readApps(config));
  if (refusals.length > 0) return refusals;
  return [...readApps(config).values()].flatMap((app) => checkPage(app, config));
}
