import { app } from 'electron';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Widgets } from '../../core/widgets/widgets.ts';
import { BuiltInHangs } from './built-in-hangs.ts';
import { guardAgainstFloods, guardServiceWorkers } from './floods.ts';
import { FrameHealth } from './frames/frame-health.ts';
import { HangWatch, heartbeatsIn } from './hang-watch.ts';
import { PageRecovery } from './page-recovery.ts';
import type { Config } from './settings.ts';
import { keepStartPage } from './start-page.ts';

/** Chromium needs a moment to notice that its network service has died, and to start another. */
const AFTER_SERVICE_MS = 500;

/** Should Chromium give its network service a process after all, a load may never end once that dies. */
function restartLoadsWithNetwork(widgets: Widgets): void {
  app.on('child-process-gone', (_event, { serviceName }) => {
    if (serviceName !== 'network.mojom.NetworkService') return;
    setTimeout(() => {
      for (const { page } of widgets.all()) if (page.state.is === 'loading') page.retry();
    }, AFTER_SERVICE_MS);
  });
}

export function start(core: Core, config: Config): Running {
  const { widgets, freezer } = core;
  const { hang_ms: hangMs, retry_ms: retryMs } = config.recovery;
  const hangWatches = new WeakMap<Widget, HangWatch>();
  const builtInHangs = new BuiltInHangs(core);
  const heartbeats = heartbeatsIn(hangMs, config.recovery.browser_hang_ms);
  const startProblems = keepStartPage(core, config.recovery);
  const frames = new FrameHealth(core, config.recovery, heartbeats);
  if (retryMs > 0) restartLoadsWithNetwork(widgets);
  if (hangMs > 0) {
    setInterval(() => {
      for (const widget of widgets.all())
        hangWatches.get(widget)?.heartbeat(freezer.isFrozen(widget));
      builtInHangs.heartbeat();
      frames.heartbeat();
    }, hangMs / heartbeats);
  }
  const guardWidget = guardAgainstFloods(widgets);

  return {
    problems: () => [
      ...startProblems(),
      ...widgets.all().flatMap((widget) => hangWatches.get(widget)?.problems ?? []),
      ...builtInHangs.problems,
      ...frames.problems(),
    ],
    onSession(session) {
      guardServiceWorkers(widgets, session);
    },
    onWidget(widget) {
      guardWidget(widget);
      new PageRecovery(core, config.recovery, widget);
      hangWatches.set(widget, new HangWatch(core, widget, heartbeats));
      frames.follow(widget);
    },
  };
}
