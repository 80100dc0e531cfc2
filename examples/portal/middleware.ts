// An example middleware: a TV portal, with a weather widget and a notification above it, and a live
// channel in a second workspace.
// `npm start` runs it. Against a Mullion that is already running, at RPCZ_CHANNEL:
//   npx tsx examples/portal/middleware.ts
import { realpathSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Code, MullionClient, MullionError } from 'mullion';
import { ALL_WORKSPACES, LIVE_WORKSPACE, serveLiveKeys } from './live.ts';
import { animate } from './motion.ts';

const SHOWN_MS = 6000;
const HIDDEN_MS = 8000;

const page = (name: string): string => new URL(`pages/${name}.html`, import.meta.url).href;

/** Opens the four widgets, and gives their ids once their pages have loaded. */
export async function openWidgets(mullion: MullionClient) {
  // The pages are drawn for 1280x720, then scaled to fit the screen and centred on it.
  const { screen } = await mullion.getScene();
  const scale = Math.min(screen.width / 1280, screen.height / 720);
  const overlay = (x: number, y: number, width: number, height: number) => ({
    x: Math.round(screen.width / 2 + (x - 640) * scale),
    y: Math.round(screen.height / 2 + (y - 360) * scale),
    width: Math.round(width * scale),
    height: Math.round(height * scale),
    // The keys stay with the portal, even after a click on the overlay.
    focusable: false,
  });

  // Subscribed before the widgets open, so that no load ends unheard.
  const loads = await mullion.subscribe(
    'WIDGET_EV_LOADED',
    'WIDGET_EV_LOAD_FAILED',
    'WIDGET_EV_CLOSED',
  );
  const [portal, weather, notification, live] = await Promise.all([
    mullion.newWidgetFullScreen({ url: page('portal'), background: '#0a1024' }),
    mullion.newWidget({
      url: page('weather'),
      ...overlay(936, 36, 280, 108),
      layer: 1,
      opacity: 230,
    }),
    mullion.newWidget({
      url: page('notification'),
      ...overlay(610, 36, 310, 108),
      layer: 3,
      opacity: 0,
      workspace: ALL_WORKSPACES,
    }),
    mullion.newWidgetFullScreen({
      url: page('live'),
      background: '#0a1024',
      layer: 2,
      focusable: false,
      workspace: LIVE_WORKSPACE,
    }),
  ]);
  const loading = new Set([portal, weather, notification, live].map(({ id }) => id));
  for await (const { data } of loads) {
    loading.delete(Number(data));
    if (loading.size === 0) break;
  }
  return { portal: portal.id, weather: weather.id, notification: notification.id, live: live.id };
}

async function repeatNotification(
  mullion: MullionClient,
  id: number,
  whileShown?: () => Promise<void>,
): Promise<void> {
  for (;;) {
    await animate(mullion, { id, visible: true, opacity: 255 });
    await whileShown?.();
    await sleep(SHOWN_MS);
    await animate(mullion, { id, visible: false, opacity: 0 });
    await sleep(HIDDEN_MS);
  }
}

/** Runs the notification and the live channel, each until somebody deletes its widget. */
export async function serve(
  mullion: MullionClient,
  widgets: { notification: number; live: number },
  whileNotifying?: () => Promise<void>,
): Promise<void> {
  const endIfDeleted = (error: unknown): void => {
    if (!(error instanceof MullionError && error.code === Code.ERR_INVALID_ID)) throw error;
  };
  await Promise.all([
    serveLiveKeys(mullion, widgets.live).catch(endIfDeleted),
    repeatNotification(mullion, widgets.notification, whileNotifying)
      .catch(endIfDeleted)
      .then(whileNotifying),
  ]);
}

async function main(): Promise<void> {
  const mullion = new MullionClient();
  const widgets = await openWidgets(mullion);
  // Widgets outlive the client that opened them, so take them down on the way out.
  const leave = (): void => {
    const deletions = Object.values(widgets).map((id) => mullion.deleteWidget({ id }));
    const resets = [mullion.interceptKeys({}), mullion.setWorkspace({ workspace: 1 })];
    void Promise.allSettled([...deletions, ...resets]).then(() => process.exit(0));
  };
  process.on('SIGINT', leave).on('SIGTERM', leave);
  await serve(mullion, widgets);
}

if (realpathSync(process.argv[1] ?? '.') === import.meta.filename) {
  main().catch((error: unknown) => {
    console.error(error instanceof MullionError ? error.message : error);
    process.exit(1);
  });
}
