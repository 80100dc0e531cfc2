import { isDeepStrictEqual } from 'node:util';
import { Code, MullionError } from '../../../common/codes.ts';
import { quote } from '../../../common/text.ts';
import type { LaunchAppRequest } from '../../../generated/api.ts';
import { log } from '../../base/log.ts';
import { normalizeUrl } from '../../base/url.ts';
import { openWindow } from '../../core/calls/widget-calls.ts';
import type { Core } from '../../core/core.ts';
import { removeWindow } from '../../core/scene/changes.ts';
import { rectangleOf } from '../../core/widgets/configured.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { findNamed } from '../../core/scene/scene.ts';
import { naming } from '../../core/scene/transition.ts';
import type { App } from './apps.ts';
import { addApp, changeApp, showApp } from './scene.ts';

/** Opens the apps' widgets, and keeps them in line with the configuration. */
export class Launcher {
  /** By app, the last page that launchApp gave it. */
  readonly launchedUrls = new Map<string, string>();

  constructor(
    private readonly core: Core,
    public apps: ReadonlyMap<string, App>,
  ) {}

  async launch({ name, url: typed = '' }: LaunchAppRequest): Promise<{ id: number }> {
    const { config, store, widgets, profiles } = this.core;
    const url = typed === '' ? undefined : normalizeUrl(typed, config.limits.url_bytes);
    await profiles.open(this.get(name).profile);
    const app = this.get(name);
    if (url !== undefined) this.launchedUrls.set(name, url);
    const running = findNamed(store.scene, name);
    if (!running) {
      const { nextId: id } = store.scene;
      const added = addApp(store.scene, { ...app, url: url ?? app.url });
      const opened = openWindow(this.core, showApp(added, id, app));
      const page = widgets.find(id)?.page;
      if (page) page.home = app.url;
      return opened;
    }
    const { id } = running;
    if (url !== undefined) this.load(id, url);
    await store.change((scene) => showApp(scene, id, app), naming(id, 'visible', 'opacity'));
    return { id };
  }

  /** Opens each of these apps, unless it runs. */
  async open(apps: readonly App[]): Promise<void> {
    const { store, profiles } = this.core;
    for (const { profile } of apps) await profiles.open(profile);
    const closed = apps.filter(({ name }) => !findNamed(store.scene, name));
    const { screen } = store.scene;
    for (const app of closed) {
      const { x, y } = rectangleOf(app, screen);
      if (x >= screen.width || y >= screen.height)
        log(`apps.${app.name} lies off the screen, which is ${screen.width}x${screen.height}.`);
    }
    if (closed.length > 0) await store.change((scene) => closed.reduce(addApp, scene));
  }

  /** An app whose settings are the same is not touched. */
  async replace(next: ReadonlyMap<string, App>): Promise<void> {
    const { store, profiles } = this.core;
    for (const { name, profile, start } of next.values())
      if (start || findNamed(store.scene, name)) await profiles.open(profile);
    const previous = this.apps;
    this.apps = next;
    const opening = [...next.values()].filter((app) => app.start && !previous.get(app.name)?.start);
    const changes: Promise<void>[] = [];
    for (const [name, old] of previous) {
      const [app, { id } = {}] = [next.get(name), findNamed(store.scene, name)];
      if (id === undefined || isDeepStrictEqual(old, app)) continue;
      if (app?.profile === old.profile) {
        changes.push(this.change(id, old, app));
      } else {
        // A window cannot change its profile.
        changes.push(store.change((scene) => removeWindow(scene, id)));
        if (app && !opening.includes(app)) opening.push(app);
      }
    }
    await Promise.all([...changes, this.open(opening)]);
  }

  private get(name: string): App {
    const app = this.apps.get(name);
    if (app) return app;
    const names = [...this.apps.keys()].join(', ');
    const valid = names === '' ? 'the configuration has no [apps.NAME]' : `the apps are ${names}`;
    throw new MullionError(Code.ERR_INVALID_ID, `name ${quote(name)} is no app; ${valid}.`);
  }

  private load(id: number, url: string): void {
    const { store, widgets } = this.core;
    widgets.loadInBottom(widgets.get(id), url);
    store.changeIfOpen(id, (scene) => updateWidget(scene, id, { url }));
  }

  private change(id: number, old: App, app: App): Promise<void> {
    const { store, widgets } = this.core;
    if (app.url !== old.url) {
      widgets.get(id).stack.bottom.page.home = app.url;
      this.load(id, app.url);
    }
    return store.change((scene) => changeApp(scene, id, old, app));
  }
}
