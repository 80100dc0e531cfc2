import { setTimeout as sleep } from 'node:timers/promises';
import { REPEATED, type Finding } from '../../../common/health.ts';
import { log } from '../../base/log.ts';
import type { Core } from '../../core/core.ts';
import { waitAfter, type Settings } from './page-recovery.ts';

/** A page that closes within this time has closed by itself, not at a viewer's request. */
const AT_ONCE_MS = 3000;
/** The first wait when `recovery.retry_ms` is 0. */
const FIRST_WAIT_MS = 1000;

/**
 * Nobody may be there to open another widget, so the start URL's widget outlives `window.close()`.
 * Returns the `problems` hook.
 */
export function keepStartPage(
  { widgets, noteHealth }: Pick<Core, 'widgets' | 'noteHealth'>,
  { retry_ms }: Settings,
): () => Finding[] {
  let dueAt = -Infinity;
  let inARow = 0;
  /** The widget whose page keeps closing itself. */
  let closing: number | undefined;
  let lasted: NodeJS.Timeout | undefined;
  widgets.on('startPageClosed', (widget) => {
    inARow = performance.now() - dueAt < AT_ONCE_MS ? inARow + 1 : 0;
    const waitMs = inARow && waitAfter(retry_ms || FIRST_WAIT_MS, inARow - 1);
    dueAt = performance.now() + waitMs;
    log(`Widget ${widget.id} has closed itself, and goes back to its URL.`, 'info');
    widgets.reopen(widget, widget.page.home, sleep(waitMs));

    closing = inARow + 1 >= REPEATED ? widget.id : undefined;
    noteHealth();
    clearTimeout(lasted);
    lasted = setTimeout(() => {
      closing = undefined;
      noteHealth();
    }, waitMs + AT_ONCE_MS);
  });
  const message = "The start URL's page keeps closing itself.";
  return () =>
    closing !== undefined && widgets.find(closing)
      ? [{ kind: 'no_start_window', id: closing, message }]
      : [];
}
