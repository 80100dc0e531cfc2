import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../../base/log.ts';
import type { Widgets } from '../../core/widgets/widgets.ts';
import { waitAfter, type Settings } from './page-recovery.ts';

/** A page that closes within this time has closed by itself, not at a viewer's request. */
const AT_ONCE_MS = 3000;
/** The first wait when `recovery.retry_ms` is 0. */
const FIRST_WAIT_MS = 1000;

/**
 * Nobody may be there to open another widget, so the start URL's widget outlives `window.close()`.
 */
export function keepStartPage(widgets: Widgets, { retry_ms }: Settings): void {
  let dueAt = -Infinity;
  let inARow = 0;
  widgets.on('startPageClosed', (widget) => {
    inARow = performance.now() - dueAt < AT_ONCE_MS ? inARow + 1 : 0;
    const waitMs = inARow && waitAfter(retry_ms || FIRST_WAIT_MS, inARow - 1);
    dueAt = performance.now() + waitMs;
    log(`Widget ${widget.id} has closed itself, and goes back to its URL.`, 'info');
    widgets.reopen(widget, widget.page.home, sleep(waitMs));
  });
}
