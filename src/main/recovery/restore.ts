// Takes over from a browser that has crashed.
import type { Config } from '../config/schema.ts';
import type { EventHub } from '../events/hub.ts';
import { log } from '../log.ts';
import type { Miracast } from '../miracast/miracast.ts';
import type { Programs } from '../programs/programs.ts';
import type { Remote } from '../remote/assemble.ts';
import { survivingScene } from '../scene/restore.ts';
import type { Scene } from '../scene/scene.ts';
import { SceneStore } from '../scene/store.ts';
import type { Widgets } from '../widgets/widgets.ts';
import type { Counters } from './counters.ts';
import type { Collected, Saved } from './journal.ts';

export interface Parts extends Remote {
  store: SceneStore;
  widgets: Widgets;
  programs: Programs;
  events: EventHub;
  miracast: Miracast;
}

export function collect(parts: Parts, endpoint: string): Collected {
  const { store, widgets, programs, events, interceptor, keyboard, miracast } = parts;
  return {
    endpoint,
    scene: store.scene,
    homeOf: (id) => widgets.find(id)?.page.home,
    programs: programs.idsByToken,
    hub: events.save(),
    intercepted: { names: [...interceptor.names], releases: interceptor.tellsReleases },
    keyboard: keyboard.currentSettings,
    isMiracastOn: miracast.isWanted,
  };
}

export class Restorer {
  /** Whether the saved scene comes back. */
  readonly restoresScene: boolean;

  constructor(
    private readonly saved: Saved | undefined,
    failures: number,
    { restores }: Config['recovery'],
  ) {
    this.restoresScene = saved !== undefined && failures <= restores;
    if (saved && !this.restoresScene)
      log(`The scene is dropped, since the browser has ended ${failures} times in a row.`, 'error');
  }

  /** No id is ever given twice. */
  createStore(empty: Scene, counters: Counters): SceneStore {
    const { saved } = this;
    const first = saved && this.restoresScene ? survivingScene(saved.scene) : empty;
    const nextId = Math.max(first.nextId, counters.last('window') + 1);
    return new SceneStore({ ...first, nextId }).on('changed', (scene) => {
      counters.raise('window', scene.nextId - 1);
    });
  }

  /** Once the windows are in their places, and before any call. STARTED is the first event. */
  finish({ events, widgets, programs, interceptor, keyboard, miracast }: Parts): void {
    const { saved, restoresScene: restored } = this;
    if (!saved) return;
    events.restore(saved.hub);
    events.publish('SYSTEM_EV_STARTED', restored ? 'restored' : '', { restored });
    if (!restored) return;
    for (const { id, page } of widgets.all()) page.home = saved.homes[id] ?? page.home;
    programs.expect(saved.programs);
    interceptor.intercept(saved.intercepted.names, saved.intercepted.releases);
    void keyboard.configure(saved.keyboard);
    if (saved.isMiracastOn) miracast.resume();
  }
}
