import type { Compositor } from '../platform/compositor/compositor.ts';
import type { Appearance } from '../platform/electron/appearance.ts';
import type { PreloadFrames } from '../platform/electron/frames.ts';
import type { Graphics } from '../platform/electron/graphics.ts';
import type { Windows } from '../platform/electron/windows.ts';
import type { Sessions } from '../platform/sessions/sessions.ts';
import type { Dispatch } from './api/handlers.ts';
import type { Metrics } from './api/metrics.ts';
import type { EventHub } from './events/hub.ts';
import type { Hooks } from './hooks.ts';
import type { Activity } from './input/activity.ts';
import type { Cursor } from './input/cursor.ts';
import type { Interceptor } from './input/interceptor.ts';
import type { KeyRouter } from './input/key-router.ts';
import type { KeySender } from './input/key-sender.ts';
import type { Programs } from './programs/programs.ts';
import type { Animations } from './reconciler/animations.ts';
import type { SceneStore } from './scene/store.ts';
import type { Config } from './settings.ts';
import type { Counters } from './state/counters.ts';
import type { Journal } from './state/journal.ts';
import type { Supervision } from './state/supervisor.ts';
import type { DataFolder } from './storage/data-folder.ts';
import type { PageStorage } from './storage/page-storage.ts';
import type { Profiles } from './storage/profiles.ts';
import type { FrameMessages } from './widgets/frame-messages.ts';
import type { Freezer } from './widgets/freezer.ts';
import type { WidgetSounds } from './widgets/sounds.ts';
import type { Widgets } from './widgets/widgets.ts';

/** How this main process was started, and where it writes. */
export interface Run {
  /** The command line. It may hold a password. */
  args: readonly string[];
  /** The runtime directory. */
  dir: string;
  data: DataFolder;
  graphics: Graphics;
  journal: Pick<Journal, 'fault'>;
  /** Weston's backend, such as `drm`. */
  backend: string;
}

/** All that features, transports and calls may use. */
export interface Core {
  config: Config;
  run: Run;
  hooks: Hooks;
  counters: Counters;
  /** Has each `save` hook read. Call it for a change that no call has made, such as a timer's. */
  saveSoon: () => void;
  /** Has each `problems` hook read. Call it when a problem may have come or gone. */
  noteHealth: () => void;
  supervisor: Supervision;

  compositor: Compositor;
  sessions: Sessions;
  windows: Windows;
  appearance: Appearance;
  preloadFrames: PreloadFrames;

  store: SceneStore;
  animations: Animations;
  widgets: Widgets;
  frameMessages: FrameMessages;
  freezer: Freezer;
  sounds: WidgetSounds;
  programs: Programs;
  profiles: Profiles;
  storage: PageStorage;

  cursor: Cursor;
  interceptor: Interceptor;
  keyRouter: KeyRouter;
  keySender: KeySender;
  activity: Activity;

  events: EventHub;
  metrics: Metrics;
  /** Makes a call, as every transport does. */
  dispatch: Dispatch;
}
