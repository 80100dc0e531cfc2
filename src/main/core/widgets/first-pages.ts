import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { endsWithin } from '../../../common/waiting.ts';
import { AFTER_LOAD_MS, MAX_DELAY_MS } from '../../platform/electron/after-load.ts';
import type { Widgets } from './widgets.ts';

/** Delays work that would take the CPU from the first pages, which the viewer is waiting for. */
export async function untilFirstPagesShow(widgets: Widgets): Promise<void> {
  if (widgets.all().length === 0) return;
  const loading = widgets.all().filter(({ page }) => page.state.is === 'loading');
  await endsWithin(Promise.all(loading.map(({ page }) => once(page, 'settled'))), MAX_DELAY_MS);
  await sleep(AFTER_LOAD_MS);
}
