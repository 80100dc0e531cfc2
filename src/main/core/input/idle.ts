import type { Compositor } from '../../platform/compositor/compositor.ts';
import type { EventHub } from '../events/hub.ts';

/**
 * The shell has the idle timer, since only it sees all real input. Returns a function that reports
 * injected input to it.
 */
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
