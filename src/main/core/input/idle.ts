import type { Compositor } from '../../platform/compositor/compositor.ts';
import type { EventHub } from '../events/hub.ts';

/** The shell keeps the time, since it alone sees all real input. Gives what tells it of injected input. */
export function watchIdle(compositor: Compositor, events: EventHub, afterMs: number): () => void {
  compositor.on('idle', () => {
    events.publish('INPUT_EV_IDLE', String(afterMs), { idle_ms: afterMs });
  });
  const noteInput = (): void => {
    if (afterMs > 0) compositor.resetIdle(afterMs);
  };
  noteInput();
  return noteInput;
}
