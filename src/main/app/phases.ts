import { app } from 'electron';
import { endsWithin, Sequence } from '../../common/waiting.ts';
import { checkHandlers } from '../core/api/dispatch.ts';
import type { Core, Run } from '../core/core.ts';
import { createCore } from '../core/create-core.ts';
import type { Feature } from '../core/feature.ts';
import type { Running } from '../core/hooks.ts';
import { Reconciler } from '../core/reconciler/reconciler.ts';
import type { SceneWindow } from '../core/scene/scene.ts';
import type { Config } from '../core/settings.ts';
import { collectState, openProfiles, restoreCore } from '../core/state/restore.ts';
import type { RunState } from '../core/state/run-state.ts';
import {
  lockDataFolder,
  openDataFolder,
  openTemporaryFolder,
} from '../core/storage/data-folder.ts';
import { Compositor } from '../platform/compositor/compositor.ts';
import type { WaylandDisplay } from '../platform/compositor/display.ts';
import { Chromium } from '../platform/electron/chromium.ts';
import { configureGraphics } from '../platform/electron/graphics.ts';
import type { LayeredStart } from './config/layers/start.ts';
import type { Lifetime } from './lifetime.ts';

/** Weston may be why the main process is ending. */
const HOLD_WAIT_MS = 100;

interface Launch {
  features: Record<string, Feature>;
  /** The command line, which reloadConfig reads again. */
  args: string[];
  config: Config;
  /** Absent if the configuration has no source but the box. */
  layers?: LayeredStart;
  runDir: string;
  display: WaylandDisplay;
  state: RunState;
  lifetime: Lifetime;
}

/**
 * The phases of a start. Each defers its own clean-up, so the main process stops in reverse order.
 */
export class Phases {
  constructor(private readonly launch: Launch) {}

  /** Chromium is configured before the first `await`, since Electron gets ready after that. */
  async beforeReady(): Promise<Run> {
    const { features, config, layers, runDir, display, state } = this.launch;
    const data = state.supervisor.suspectsData
      ? openTemporaryFolder(runDir, 'The browser keeps ending even with no scene')
      : openDataFolder(config.storage, runDir);
    const chromium = new Chromium(data.profile, config.storage.cache_mb);
    const graphics = configureGraphics(display, config.screen, runDir);
    for (const feature of Object.values(features)) feature.beforeReady?.(config, chromium, runDir);
    await lockDataFolder(data);
    layers?.noteLocked(data);
    return {
      args: this.launch.args,
      dir: runDir,
      data,
      graphics,
      journal: state.journal,
      backend: display.backend,
    };
  }

  async connect(run: Run): Promise<Core> {
    const { config, runDir, display, state, lifetime } = this.launch;
    const [compositor] = await Promise.all([
      Compositor.connect(display.socket, runDir),
      app.whenReady(),
    ]);
    compositor.on('lost', (error) => lifetime.fail(error));
    // Chromium's zygote has died, and with it every way to start a page.
    app.on('render-process-gone', (_event, _contents, { reason }) => {
      if (reason === 'launch-failed') lifetime.fail(new Error('No page process can be started.'));
    });
    const core = await createCore(config, compositor, state, run);
    lifetime.defer(() => core.widgets.dispose());
    lifetime.defer(() => endsWithin(compositor.holdLastFrame(), HOLD_WAIT_MS));
    return core;
  }

  async startAll(core: Core): Promise<void> {
    const { features, config, state, lifetime } = this.launch;
    core.hooks.running.set('config', await this.startConfig(core));
    for (const [name, feature] of Object.entries(features)) {
      const saved =
        feature.isTransport || state.restoresScene ? state.saved?.features[name] : undefined;
      const running = await feature.start(core, config, saved);
      core.hooks.running.set(name, running);
      if (running.stop) lifetime.defer(running.stop);
    }
    checkHandlers(core.hooks.all('calls'));
    await openProfiles(core, state);
    lifetime.defer(() => core.profiles.flush());
    lifetime.defer(() => core.events.close());
  }

  /** Shows the restored scene, or else what the configuration starts with. */
  async firstReconcile(core: Core): Promise<void> {
    const { config, state } = this.launch;
    const { store, widgets, hooks } = core;
    const arranged = new Reconciler(core, config.screen.frame_wait_ms).start();
    restoreCore(core, state);
    await arranged;
    await Promise.all(hooks.all('populate').map((open) => open(state.restoresScene)));
    // A kiosk that nobody calls has no use for a spare window.
    const isConfigured = (window: SceneWindow): boolean =>
      window.kind === 'widget' && (window.isStart === true || window.playlist !== undefined);
    if (!store.scene.windows.some(isConfigured)) widgets.expectMore();
    if (widgets.all().length === 0) await widgets.prepareSpare();
  }

  save(core: Core): void {
    const {
      state: { journal },
      lifetime,
    } = this.launch;
    journal.keep(() => collectState(core));
    core.store.on('changed', core.saveSoon);
    lifetime.defer(() => journal.close());
  }

  open({ hooks, compositor }: Core): void {
    const { display, state, lifetime } = this.launch;
    for (const close of hooks.all('close')) lifetime.defer(close);
    for (const open of hooks.all('open')) open();
    state.supervisor.noteReady(compositor);
    if (state.saved) return;
    const { width, height } = compositor.screen.size;
    console.log(
      `Mullion is ready on ${hooks.all('endpoint').join()} ` +
        `(${width}x${height}, ${display.backend}, ${display.renderer}, Wayland display ${display.socket})`,
    );
  }

  private async startConfig(core: Core): Promise<Running> {
    const { args, layers } = this.launch;
    if (layers) return (await import('./config/layers/layers.ts')).start(core, args, layers.store);
    const reloads = new Sequence();
    const reloadConfig = () =>
      reloads.run(async () => (await import('./config/reload.ts')).reloadConfig(core, args));
    return { calls: { reloadConfig } };
  }
}
