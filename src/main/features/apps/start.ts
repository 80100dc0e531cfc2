import { log } from '../../base/log.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { findWidget } from '../../core/scene/scene.ts';
import { findMisspeltProfiles, readApps, type App } from './apps.ts';
import { Launcher } from './launcher.ts';
import { Reloads } from './reloads.ts';
import type { Config } from './settings.ts';
import { Visits } from './visits.ts';

export function start(core: Core, config: Config): Running {
  const { store, widgets, activity } = core;
  const launcher = new Launcher(core, readApps(config));
  const [reloads, visits] = [new Reloads(core), new Visits(core)];
  const starting = (): App[] => [...launcher.apps.values()].filter((app) => app.start);
  const appOf = (id: number): App | undefined =>
    launcher.apps.get(findWidget(store.scene, id)?.name ?? '');

  for (const warning of findMisspeltProfiles([...launcher.apps.values()], config)) log(warning);
  reloads.follow(launcher.apps);
  activity.on('used', (id) => {
    const app = appOf(id);
    if (!app) return;
    reloads.noteUse(app.name);
    visits.noteUse(app, widgets.get(id).profile);
  });

  return {
    calls: { launchApp: (request) => launcher.launch(request) },
    apps: () => [...launcher.apps.values()],
    keptPages: () =>
      [...launcher.apps.values()]
        .filter((app) => app.keep_picture)
        .map((app) => {
          const { name: owner, url, profile } = app;
          return { owner, url, profile, start: app.start && app.visible ? app : undefined };
        }),
    populate: (isRestored) => launcher.open(isRestored ? [] : starting()),
    keyHandlers: [visits.keyHandler],
    onWidget({ id, page }) {
      if (!page.isPopup) reloads.restart(appOf(id)?.name ?? '');
    },
    get trustedUrls() {
      return [...launcher.launchedUrls.values()];
    },
    async onReload() {
      const apps = readApps(config);
      reloads.follow(apps);
      visits.follow(apps);
      await launcher.replace(apps);
      core.noteHealth();
    },
    // Where no app starts, the middleware decides what is shown, and it may want nothing.
    problems: () =>
      starting().length > 0 && store.scene.windows.length === 0
        ? [{ kind: 'no_start_window', message: 'There is a start URL, but no window at all.' }]
        : [],
    stop() {
      reloads.follow(new Map());
      visits.stop();
    },
  };
}
