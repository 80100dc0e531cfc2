import { EventEmitter } from 'node:events';
import type { Motion, Property } from '../../platform/compositor/animation.ts';
import type { Compositor } from '../../platform/compositor/compositor.ts';
import type { EventHub } from '../events/hub.ts';
import { checkRange } from '../scene/checks.ts';
import { parseEasing } from '../scene/easing.ts';
import { findWindow, type Scene } from '../scene/scene.ts';
import type { Transition } from '../scene/transition.ts';
import type { Counters } from '../state/counters.ts';

const MAX_DURATION_MS = 600_000;

/** One window's part in one animation. */
interface Run {
  id: number;
  serial: number;
  /** The properties that no later change has taken over. */
  properties: Property[];
  /** False for a window that only moves along with another. */
  isPublished: boolean;
}

/** Knows which windows the compositor is animating, and publishes the end of each exactly once. */
export class Animations extends EventEmitter<{ done: [] }> {
  private runs: Run[] = [];

  constructor(
    compositor: Compositor,
    private readonly events: EventHub,
    private readonly counters: Counters,
  ) {
    super();

    compositor.on('animated', (serial) => {
      this.end((run) => run.serial === serial, { interrupted: false });
      this.emit('done');
    });
  }

  /** Checks a call's arguments. Undefined for a change that is not animated. */
  motionFor(durationMs = 0, easing = 'ease'): Motion | undefined {
    checkRange('duration_ms', durationMs, [0, MAX_DURATION_MS]);
    const curve = parseEasing(easing);
    if (durationMs === 0) return;
    return { serial: this.counters.next('animation'), durationMs, curve };
  }

  /** Ends the animations of the windows that have left the scene. */
  endClosed(scene: Scene): void {
    this.end(({ id }) => !findWindow(scene, id), { interrupted: true });
  }

  isMoving(id: number): boolean {
    return this.runs.some((run) => run.id === id);
  }

  /**
   * Records that these properties of the window were sent again, which ends their earlier
   * animation.
   */
  note(id: number, properties: Property[], { motion, named }: Transition): void {
    if (properties.length === 0) return;
    for (const run of this.runs.filter((other) => other.id === id))
      run.properties = run.properties.filter((name) => !properties.includes(name));
    this.end((run) => run.properties.length === 0, { interrupted: true });
    if (motion)
      this.runs.push({ id, serial: motion.serial, properties, isPublished: named.has(id) });
  }

  private end(isOver: (run: Run) => boolean, outcome: { interrupted: boolean }): void {
    const over = this.runs.filter(isOver);
    this.runs = this.runs.filter((run) => !over.includes(run));
    for (const { id, serial } of over.filter(({ isPublished }) => isPublished))
      this.events.publishAbout(id, 'WIDGET_EV_ANIMATION_DONE', {
        animation_id: serial,
        ...outcome,
      });
  }
}
