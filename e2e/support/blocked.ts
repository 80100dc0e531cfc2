import { expect } from '@playwright/test';
import { eventually, type Box } from './box.ts';

/** Follows WIDGET_EV_BLOCKED. */
export async function collectBlocked(box: Box) {
  const received = await box.collect('WIDGET_EV_BLOCKED');
  const all = () => received.map(({ details }) => details as { what: string; url: string });
  return {
    all,
    /** Waits for such an event, and forgets all so far. */
    async next(what: string, url?: string) {
      const wanted = expect.objectContaining(url === undefined ? { what } : { what, url });
      await eventually(all).toContainEqual(wanted);
      received.length = 0;
    },
  };
}
