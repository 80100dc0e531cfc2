import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { helperScript } from '../../common/page-helpers.ts';
import { endsWithin } from '../../common/waiting.ts';
import { AFTER_LOAD_MS, LONGEST_DELAY_MS } from '../widgets/after-load.ts';
import type { Widgets } from '../widgets/widgets.ts';

/** A page that takes longer is waiting for its server, and not for the CPU. */
const FIRST_FRAME_MS = 200;

/** For work that must not wait long, but should not come between a page and its first frame. */
export async function untilFirstFrames(widgets: Widgets): Promise<void> {
  // A frame reaches the screen up to two after its script has run.
  const frames = widgets
    .all()
    .map(({ window }) => window.contents.executeJavaScript(helperScript('waitForFrames', 4)));
  await endsWithin(Promise.allSettled(frames), FIRST_FRAME_MS);
}

/** For work that would take the CPU from the pages of the start, which the viewer is waiting for. */
export async function untilFirstPagesShow(widgets: Widgets): Promise<void> {
  if (widgets.all().length === 0) return;
  const loading = widgets.all().filter(({ page }) => page.state.is === 'loading');
  await endsWithin(Promise.all(loading.map(({ page }) => once(page, 'settled'))), LONGEST_DELAY_MS);
  await sleep(AFTER_LOAD_MS);
}
