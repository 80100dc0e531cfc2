import { app, session } from 'electron';
import { createDispatch } from './api/dispatch.ts';
import { createHandlers } from './api/handlers.ts';
import { Compositor } from './compositor/compositor.ts';
import { parseSize } from './config/kinds.ts';
import { EventHub } from './events/hub.ts';
import { Cursor } from './input/cursor.ts';
import { watchIdle } from './input/idle.ts';
import { connectRealDevices } from './input/real-devices.ts';
import { chooseLayouts } from './keyboard/layouts.ts';
import { configureChromium } from './launch/chromium.ts';
import { lockDataFolder, openDataFolder } from './launch/data-folder.ts';
import { Lifetime } from './launch/lifetime.ts';
import { readLaunch, readOptions } from './launch/options.ts';
import { CastCard } from './miracast/card.ts';
import { Miracast } from './miracast/miracast.ts';
import { assemblePolicy } from './policy/assemble.ts';
import { Programs } from './programs/programs.ts';
import { assembleRemote } from './remote/assemble.ts';
import { RpcServer } from './rpc/server.ts';
import { addWidget } from './scene/changes.ts';
import { emptyScene, findWindow } from './scene/scene.ts';
import { SceneStore } from './scene/store.ts';
import { Animations } from './stage/animations.ts';
import { Reconciler } from './stage/reconciler.ts';
import { declareCardScheme, serveCards } from './video/cards.ts';
import { HandOff } from './video/hand-off.ts';
import { Videos } from './video/videos.ts';
import { announce } from './widgets/announce.ts';
import { Bridge, bridgeOrigins } from './widgets/bridge.ts';
import { Freezer } from './widgets/freezer.ts';
import { flushSession } from './widgets/session.ts';
import { Speakers } from './widgets/speakers.ts';
import { Widgets } from './widgets/widgets.ts';
import { Windows } from './widgets/windows.ts';

async function start(lifetime: Lifetime): Promise<void> {
  const launch = readLaunch(process.env);
  const { config, url } = readOptions(process.argv.slice(process.argv.indexOf('--') + 1));
  const layouts = chooseLayouts(config);
  const data = openDataFolder(config.storage.data_dir);
  configureChromium(data);
  declareCardScheme();

  const server = await RpcServer.bind(config);
  lifetime.defer(() => {
    server.close();
  });
  await lockDataFolder(data);
  const compositor = await Compositor.connect(launch.display, launch.runDir);
  compositor.on('lost', (error) => {
    lifetime.fail(error);
  });
  await app.whenReady();

  const pages = session.defaultSession;
  const { rotation, frame_wait_ms: frameWaitMs } = config.screen;
  const designSize = parseSize(config.screen.logical_size);
  const store = new SceneStore(emptyScene(compositor.screen.size, { rotation, designSize }));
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
  );
  const widgets = new Widgets(windows, store, config.widgets.keep_spare);
  const events = new EventHub(config);
  const speakers = new Speakers();
  const parts = { config, store, compositor, windows, widgets, speakers, events, session: pages };
  await assemblePolicy(parts);

  // In the order of their events.
  const animations = new Animations(store, compositor, events);
  announce(store, widgets, events);
  const programs = new Programs(compositor, store, events, config.programs);
  const miracast = new Miracast({ ...parts, programs }, launch.miracastProgram);
  const castCard = new CastCard(parts, miracast.progress);
  const remote = assembleRemote({ ...parts, miracast }, layouts);
  lifetime.defer(async () => {
    await Promise.all([flushSession(pages), miracast.stop()]);
    remote.keyboard.dispose();
    remote.panels.closeAllBut([]);
    widgets.dispose();
  });
  lifetime.defer(() => {
    events.close();
  });

  const owners = { ...parts, ...remote, castCard, programs };
  await new Reconciler({ ...owners, animations }, frameWaitMs).start();
  const bridge = new Bridge(config, widgets, events);
  const videos = new Videos(store, events);
  const freezer = new Freezer(
    widgets,
    config.widgets.freeze_after_ms,
    (widget) =>
      videos.isPlayingIn(widget) || findWindow(store.scene, widget.id)?.hasDialog === true,
  );
  new HandOff({ ...parts, videos }).listen();
  serveCards(pages, config);

  const cursor = new Cursor(store, compositor, windows);
  await connectRealDevices({ ...parts, ...remote }, config.input);

  if (url === undefined) await widgets.prepareSpare();
  else await store.change((scene) => addWidget(scene, { url, background: '#ffffffff' }));

  programs.watch();

  const noteInput = watchIdle(compositor, events, config.input.idle_after_ms);
  const services = { ...owners, cursor, bridge, videos, animations, freezer, miracast, noteInput };
  server.serve(createDispatch(createHandlers(services), config.limits));

  const { width, height } = compositor.screen.size;
  console.log(
    `Mullion is ready on ${server.endpoint} ` +
      `(${width}x${height}, ${launch.graphics}, Wayland display ${launch.display})`,
  );
}

const lifetime = new Lifetime();
start(lifetime).catch((error: unknown) => {
  lifetime.fail(error);
});
