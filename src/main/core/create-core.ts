import type { PreloadSettings } from '../../common/ipc.ts';
import { parseSize } from '../base/setting.ts';
import type { Compositor } from '../platform/compositor/compositor.ts';
import { PreloadFrames } from '../platform/electron/frames.ts';
import { Windows } from '../platform/electron/windows.ts';
import { Sessions } from '../platform/sessions/sessions.ts';
import { createDispatch } from './api/dispatch.ts';
import { Metrics } from './api/metrics.ts';
import { cursorCalls } from './calls/cursor-calls.ts';
import { eventCalls } from './calls/event-calls.ts';
import { keyCalls } from './calls/key-calls.ts';
import { pageCalls } from './calls/page-calls.ts';
import { sceneCalls } from './calls/scene-calls.ts';
import { screenCalls } from './calls/screen-calls.ts';
import { storageCalls } from './calls/storage-calls.ts';
import { widgetCalls } from './calls/widget-calls.ts';
import type { Core, Run } from './core.ts';
import { EventHub } from './events/hub.ts';
import { publishPageEvents } from './events/page-events.ts';
import { publishSceneEvents } from './events/scene-events.ts';
import { Hooks, type Running } from './hooks.ts';
import { Activity } from './input/activity.ts';
import { Back } from './input/back.ts';
import { Cursor } from './input/cursor.ts';
import { Interceptor } from './input/interceptor.ts';
import { KeyRouter } from './input/key-router.ts';
import { KeySender } from './input/key-sender.ts';
import { answerInputQueries } from './input/queries.ts';
import { connectRealDevices } from './input/real-devices.ts';
import { programKind } from './programs/program-kind.ts';
import { Programs } from './programs/programs.ts';
import { Animations } from './reconciler/animations.ts';
import { emptyScene } from './scene/scene.ts';
import { SceneStore } from './scene/store.ts';
import type { Config } from './settings.ts';
import type { RunState } from './state/run-state.ts';
import { PageStorage } from './storage/page-storage.ts';
import { Profiles } from './storage/profiles.ts';
import { FrameMessages } from './widgets/frame-messages.ts';
import { Freezer } from './widgets/freezer.ts';
import { WidgetSounds } from './widgets/sounds.ts';
import { widgetKind } from './widgets/widget-kind.ts';
import { Widgets } from './widgets/widgets.ts';
import { logPage, logWindows } from './widgets/window-log.ts';

/** The core plugs in by the same hooks as a feature. */
function hooksOfCore(core: Core): Running {
  return {
    calls: {
      ...widgetCalls(core),
      ...sceneCalls(core),
      ...pageCalls(core),
      ...storageCalls(core),
      ...cursorCalls(core),
      ...keyCalls(core),
      ...screenCalls(core),
      ...eventCalls(core),
    },
    windowKinds: {
      widget: widgetKind(core.widgets, core.hooks),
      program: programKind(core.programs, core.widgets),
    },
    keyHandlers: [core.activity.keyHandler],
    needsRestart: (name) => core.profiles.isInUse(/^profiles\.(.*)/.exec(name)?.[1] ?? ''),
    onWidget(widget) {
      publishPageEvents(widget, core.store, core.events);
      logPage(widget, core.config.log);
    },
    open: () => core.programs.watch(),
  };
}

/** Makes no window and publishes no event, so that features can still hook into the first of each. */
export async function createCore(
  config: Config,
  compositor: Compositor,
  state: RunState,
  run: Run,
): Promise<Core> {
  const { counters } = state;
  const hooks = new Hooks();
  const events = new EventHub(config, counters);
  const animations = new Animations(compositor, events, counters);

  const { rotation, frame_wait_ms: frameWaitMs } = config.screen;
  const logicalSize = parseSize(config.screen.logical_size);
  const first = state.firstScene(emptyScene(compositor.screen.size, { rotation, logicalSize }));
  const store = new SceneStore(first, (scene, previous) => {
    counters.raise('window', scene.nextId - 1);
    publishSceneEvents(scene, previous, { animations, events, hooks });
    logWindows(scene, previous);
  });

  const sessions = new Sessions(async (session, requests) => {
    for (const setUp of hooks.all('onSession')) await setUp(session, requests);
  });
  const preload = {
    textBytes: config.limits.text_bytes,
    arrows: config.input.arrows_move_focus,
    logicalSize,
  };
  const pageWaitMs = config.widgets.busy_wait_ms;
  const windows = new Windows({ compositor, frameWaitMs, pageWaitMs }, sessions, () =>
    hooks
      .all('preloadSettings')
      .reduce<PreloadSettings>((all, more) => ({ ...all, ...more }), preload),
  );
  const widgets = new Widgets(
    windows,
    store,
    config.widgets.keep_spare,
    () => hooks.all('chrome')[0],
  );
  widgets.on('opened', (widget) => {
    for (const onWidget of hooks.all('onWidget')) onWidget(widget);
  });

  const profiles = new Profiles(sessions, config, run);
  const interceptor = new Interceptor(events);
  const keySender = new KeySender(store, compositor, widgets);
  const back = new Back({ store, hooks, widgets, keySender }, config.input.back_goes_back);
  const metrics = new Metrics({
    store,
    compositor,
    events,
    counters,
    hooks,
    supervisor: state.supervisor,
  });

  const core: Core = {
    config,
    run,
    hooks,
    counters,
    saveSoon: state.journal.writeSoon,
    noteHealth() {
      for (const note of hooks.all('onHealthNoted')) note();
    },
    supervisor: state.supervisor,
    compositor,
    sessions,
    windows,
    appearance: windows.appearance,
    preloadFrames: new PreloadFrames(),
    store,
    animations,
    widgets,
    frameMessages: new FrameMessages(widgets),
    freezer: new Freezer(widgets, config.widgets.freeze_after_ms, (widget) =>
      hooks.keepsAwake(widget),
    ),
    sounds: new WidgetSounds(widgets),
    programs: new Programs(compositor, store, events, config.programs),
    profiles,
    storage: new PageStorage({
      widgets,
      profiles,
      store,
      events,
      config,
      supervisor: state.supervisor,
    }),
    cursor: new Cursor(store, compositor, windows),
    interceptor,
    keyRouter: new KeyRouter(
      interceptor,
      () => hooks.all('keyHandlers').flat(),
      (input) => hooks.followKey(input, back.deliver(input)),
    ),
    keySender,
    activity: new Activity(
      { compositor, windows, widgets, store, events },
      config.input.idle_after_ms,
    ),
    events,
    metrics,
    dispatch: createDispatch(
      () => hooks.all('calls'),
      config.limits,
      (name, code, seconds) => {
        state.journal.write();
        widgets.expectMore();
        metrics.noteCall(name, code, seconds);
      },
    ),
  };
  hooks.running.set('core', hooksOfCore(core));
  answerInputQueries(core, back);
  await connectRealDevices(core);
  return core;
}
