import { app, session } from 'electron';
import { createDispatch } from './api/dispatch.ts';
import { createHandlers } from './api/handlers.ts';
import { observeCalls } from './api/observe.ts';
import { describeScene } from './api/screen-calls.ts';
import { Compositor } from './compositor/compositor.ts';
import { parseSize } from './config/kinds.ts';
import { bindConsole } from './console/load.ts';
import { EventHub } from './events/hub.ts';
import { Cursor } from './input/cursor.ts';
import { watchIdle } from './input/idle.ts';
import { connectRealDevices } from './input/real-devices.ts';
import { chooseLayouts } from './keyboard/layouts.ts';
import { configureChromium } from './launch/chromium.ts';
import { lockDataFolder, openDataFolder, openTemporaryFolder } from './launch/data-folder.ts';
import { joinDisplay } from './launch/display.ts';
import { configureGraphics } from './launch/graphics.ts';
import { Lifetime } from './launch/lifetime.ts';
import { limitChromium } from './launch/limits.ts';
import { readLaunch, readOptions } from './launch/options.ts';
import { configureLog } from './log.ts';
import { MemoryKeeper } from './memory/keeper.ts';
import { CastCard } from './miracast/card.ts';
import { Miracast } from './miracast/miracast.ts';
import { assemblePolicy, configurePolicy } from './policy/assemble.ts';
import { Programs } from './programs/programs.ts';
import { Counters } from './recovery/counters.ts';
import { guardAgainstFloods } from './recovery/floods.ts';
import { Journal } from './recovery/journal.ts';
import { narrate } from './recovery/narrate.ts';
import { mendPages } from './recovery/pages.ts';
import { collect, Restorer } from './recovery/restore.ts';
import { Supervisor } from './recovery/supervisor.ts';
import { assembleRemote } from './remote/assemble.ts';
import { untilMonitorsEnd } from './rpc/at-exit.ts';
import { RpcServer } from './rpc/server.ts';
import { addWidget } from './scene/changes.ts';
import { emptyScene, findWindow } from './scene/scene.ts';
import { Animations } from './stage/animations.ts';
import { untilFirstPagesShow } from './stage/first-pages.ts';
import { Reconciler } from './stage/reconciler.ts';
import { endSplashAtFirstFrame } from './stage/splash.ts';
import { Eraser } from './storage/erase.ts';
import { Flusher } from './storage/flusher.ts';
import { declareCardScheme, serveCards } from './video/cards.ts';
import { HandOff } from './video/hand-off.ts';
import { Videos } from './video/videos.ts';
import { announce } from './widgets/announce.ts';
import { Bridge, bridgeOrigins } from './widgets/bridge.ts';
import { Freezer } from './widgets/freezer.ts';
import { Speakers } from './widgets/speakers.ts';
import { Widgets, type Widget } from './widgets/widgets.ts';
import { Windows } from './widgets/windows.ts';

async function start(lifetime: Lifetime): Promise<void> {
  const launch = readLaunch(process.env);
  // Even a start that fails goes on into Chromium's, which would crash without a display.
  const display = joinDisplay(launch.runDir);
  const { config, url } = readOptions(process.argv.slice(process.argv.indexOf('--') + 1));
  const layouts = chooseLayouts(config);
  configureLog(config.log);
  const supervisor = new Supervisor(launch.runDir, config);
  const counters = new Counters(launch.runDir);
  const journal = new Journal(launch.runDir);
  const saved = journal.read();
  const restorer = new Restorer(saved, supervisor.failures, config.recovery);
  const data = supervisor.suspectsData
    ? openTemporaryFolder(launch.runDir, 'The browser keeps ending even with no scene')
    : openDataFolder(config.storage, launch.runDir);
  limitChromium(config);
  configureChromium(data);
  configureGraphics(display, config, launch.runDir);
  configurePolicy(config);
  declareCardScheme();

  lifetime.defer(untilMonitorsEnd);
  // Clients know the port that was taken, if any would do.
  const bind = /:[0*]$/.test(config.rpc.bind)
    ? (saved?.endpoint ?? config.rpc.bind)
    : config.rpc.bind;
  const server = await RpcServer.bind({ ...config, rpc: { ...config.rpc, bind } });
  const closeServer = server.close.bind(server);
  lifetime.defer(closeServer);
  await lockDataFolder(data);
  const webConsole = await bindConsole(config, launch.runDir);
  // Empty is the default session, and any other name one in memory.
  const partition = config.storage.in_memory ? 'pages' : '';
  const [compositor, pages] = await Promise.all([
    Compositor.connect(display.socket, launch.runDir),
    app.whenReady().then(() => session.fromPartition(partition)),
  ]);
  compositor.on('lost', (error) => {
    lifetime.fail(error);
  });
  // Chromium's zygote has died, and with it every way to start a page.
  app.on('render-process-gone', (_event, _contents, { reason }) => {
    if (reason === 'launch-failed') lifetime.fail(new Error('No page process can be started.'));
  });

  const { rotation, frame_wait_ms: frameWaitMs } = config.screen;
  const designSize = parseSize(config.screen.logical_size);
  const store = restorer.createStore(
    emptyScene(compositor.screen.size, { rotation, designSize }),
    counters,
  );
  const windows = new Windows(
    compositor,
    {
      bridgeOrigins: bridgeOrigins(config),
      textBytes: config.limits.text_bytes,
      video: { types: config.video.types, fallback: config.video.fallback },
      arrows: config.input.arrows_move_focus,
      designSize,
    },
    frameWaitMs,
    partition,
  );
  const widgets = new Widgets(windows, store, config.widgets.keep_spare);
  // A kiosk that nobody calls has no use for a spare window.
  if (url === undefined) widgets.expectMore();
  const events = new EventHub(config, counters);
  const speakers = new Speakers();
  const parts = { config, store, compositor, windows, widgets, speakers, events, session: pages };
  const responses = await assemblePolicy({
    ...parts,
    noteMessage: guardAgainstFloods(widgets, pages),
  });
  const flusher = new Flusher(pages);
  await flusher.start();
  const eraser = new Eraser(pages, widgets, flusher, responses);

  // In the order of their events.
  const animations = new Animations(store, compositor, events, counters);
  announce(store, widgets, events);
  const programs = new Programs(compositor, store, events, config.programs);
  const miracast = new Miracast({ ...parts, programs }, launch.miracastProgram);
  const castCard = new CastCard(parts, miracast.progress);
  const remote = assembleRemote({ ...parts, miracast, eraser }, layouts);
  lifetime.defer(widgets.dispose.bind(widgets));
  lifetime.defer(remote.panels.closeAllBut.bind(remote.panels, []));
  lifetime.defer(remote.keyboard.dispose.bind(remote.keyboard));
  lifetime.defer(() => miracast.stop());
  lifetime.defer(() => flusher.flush());
  lifetime.defer(events.close.bind(events));
  lifetime.defer(journal.close.bind(journal));
  // The servers close first: a call answered after the journal has closed would not be restored.
  lifetime.defer(() => webConsole?.close());
  lifetime.defer(closeServer);

  const bridge = new Bridge(config, widgets, events);
  const videos = new Videos(store, events, programs);
  const isBusy = (widget: Widget): boolean =>
    videos.isPlayingIn(widget) || findWindow(store.scene, widget.id)?.hasDialog === true;
  const freezer = new Freezer(widgets, config.widgets.freeze_after_ms, isBusy);
  const memory = new MemoryKeeper(parts, isBusy);
  mendPages(parts, freezer);
  narrate(store, widgets, config.log);
  new HandOff({ ...parts, videos, counters }).listen();
  serveCards(pages, config);
  const cursor = new Cursor(store, compositor, windows);
  await connectRealDevices({ ...parts, ...remote }, config.input);

  const owners = { ...parts, ...remote, castCard, programs, miracast };
  if (launch.hasSplash) void endSplashAtFirstFrame(owners);
  const arranged = new Reconciler({ ...owners, animations }, frameWaitMs).start();
  restorer.finish(owners);
  await arranged;
  if (url !== undefined && !restorer.restoresScene)
    await store.change((scene) =>
      addWidget(scene, { url, background: '#ffffffff', isStart: true }),
    );

  if (widgets.all().length === 0) await widgets.prepareSpare();
  programs.watch();
  memory.watch();
  journal.keep(() => collect(owners, server.endpoint));
  store.on('changed', journal.writeSoon);

  const noteInput = watchIdle(compositor, events, config.input.idle_after_ms);
  const services = {
    ...owners,
    cursor,
    bridge,
    videos,
    animations,
    freezer,
    memory,
    eraser,
    noteInput,
  };
  const handlers = createHandlers(services);
  const dispatch = observeCalls(createDispatch(handlers, config.limits), () => {
    journal.write();
    widgets.expectMore();
  });
  server.serve(webConsole?.serve(services, dispatch, () => describeScene(services)) ?? dispatch);

  supervisor.noteReady(compositor);
  if (!saved) {
    if (webConsole) console.log(`The console is at ${webConsole.url}`);
    const { width, height } = compositor.screen.size;
    console.log(
      `Mullion is ready on ${server.endpoint} ` +
        `(${width}x${height}, ${display.backend}, ${display.renderer}, Wayland display ${display.socket})`,
    );
  }
  await untilFirstPagesShow(widgets);
  await supervisor.keepWatchdog();
}

const lifetime = new Lifetime();
/** Resolves once the start is behind it, and never if that fails. */
export const started = new Promise<void>((resolve) => {
  start(lifetime).then(resolve, (error: unknown) => {
    lifetime.fail(error);
  });
});
