import type { Change, MullionClient } from 'mullion';

export const MOTION = { durationMs: 450, easing: 'cubic-bezier(0.3, 0, 0.1, 1)' };

/** Resolves when the window has got there, or something else has taken it over. */
export async function animate(mullion: MullionClient, change: Change): Promise<void> {
  // Subscribed first, so that the end cannot come unheard.
  const ends = await mullion.subscribe('WIDGET_EV_ANIMATION_DONE');
  const { animationId } = await mullion.applyScene({ changes: [change], ...MOTION });
  for await (const event of ends) {
    if (event.name === 'WIDGET_EV_ANIMATION_DONE' && event.details.animation_id === animationId)
      break;
  }
}
