import { EventEmitter } from 'node:events';
import { followAttachments } from './attachments.ts';
import type { Scene } from './scene.ts';
import type { Transition } from './transition.ts';

const AT_ONCE: Transition = { named: new Map() };

type Reconcile = (scene: Scene, transition: Transition) => Promise<void>;

/** Holds the current scene. Every change goes through here, and so through the one reconciler. */
export class SceneStore extends EventEmitter<{ changed: [scene: Scene, previous: Scene] }> {
  private reconcile: Reconcile = () => Promise.resolve();

  constructor(private current: Scene) {
    super();
  }

  get scene(): Scene {
    return this.current;
  }

  reconcileWith(reconcile: Reconcile): void {
    this.reconcile = reconcile;
  }

  /** The scene changes at once. The promise resolves when the screen is in line with it. */
  async change(makeNext: (scene: Scene) => Scene, transition = AT_ONCE): Promise<void> {
    const previous = this.current;
    this.current = followAttachments(makeNext(previous));
    this.emit('changed', this.current, previous);
    await this.reconcile(this.current, transition);
  }
}
