import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../../base/log.ts';
import type { Widgets } from '../../core/widgets/widgets.ts';
import { waitAfter, type Settings } from './page-recovery.ts';

/** No viewer is done with a page sooner, so it has closed by itself. */
const AT_ONCE_MS = 3000;
/** For a box that retries nothing else. */
const FIRST_WAIT_MS = 1000;

/** Nobody may be there to open another, so the start URL's widget outlives `window.close()`. */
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
