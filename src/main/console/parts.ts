import type { Compositor } from '../compositor/compositor.ts';
import type { Config } from '../config/schema.ts';
import type { EventHub } from '../events/hub.ts';
import type { log } from '../log.ts';
import type { Miracast } from '../miracast/miracast.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widgets } from '../widgets/widgets.ts';

export interface Parts {
  config: Config;
  store: SceneStore;
  compositor: Compositor;
  widgets: Widgets;
  events: EventHub;
  miracast: Miracast;
}

/** Given, not imported: this bundle's copy of the module would not be configured. */
export type Log = typeof log;
