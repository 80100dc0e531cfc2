// Wires up the recovery of widgets' pages.
import { app } from 'electron';
import type { Freezer } from '../widgets/freezer.ts';
import type { Widget, Widgets } from '../widgets/widgets.ts';
import { BEATS_UNTIL_HUNG, HangWatch } from './hang-watch.ts';
import { PageMender, type MenderParts } from './page-mender.ts';
import { keepStartPage } from './start-page.ts';

/** Chromium needs a moment to notice too, and to start another. */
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

export function mendPages(parts: MenderParts & { widgets: Widgets }, freezer: Freezer): void {
  const { widgets, config } = parts;
  const watches = new WeakMap<Widget, HangWatch>();
  widgets.on('opened', (widget) => {
    new PageMender(parts, widget);
    watches.set(widget, new HangWatch(parts, widget));
  });
  keepStartPage(widgets, config.recovery);
  if (config.recovery.retry_ms > 0) restartLoadsWithNetwork(widgets);
  if (config.recovery.hang_ms === 0) return;
  setInterval(() => {
    for (const widget of widgets.all()) watches.get(widget)?.beat(freezer.isFrozen(widget));
  }, config.recovery.hang_ms / BEATS_UNTIL_HUNG);
}
