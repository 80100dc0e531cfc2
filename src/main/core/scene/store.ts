import { EventEmitter } from 'node:events';
import { followAttachments } from './attachments.ts';
import { findWindow, type Scene } from './scene.ts';
import type { Transition } from './transition.ts';

const AT_ONCE: Transition = { named: new Map() };

type Reconcile = (scene: Scene, transition: Transition) => Promise<void>;

/**
 * Holds the current scene. Each change is published, then emitted as `changed`, then reconciled.
 * A change that is made meanwhile waits until all three have seen the one before it.
 */
export class SceneStore extends EventEmitter<{ changed: [scene: Scene, previous: Scene] }> {
  private reconcile: Reconcile = () => Promise.resolve();
  /** The first item is the change that is being made. */
  private readonly queue: (() => void)[] = [];

  constructor(
    private current: Scene,
    private readonly publish: (scene: Scene, previous: Scene) => void,
  ) {
    super();
  }

  get scene(): Scene {
    return this.current;
  }

  reconcileWith(reconcile: Reconcile): void {
    this.reconcile = reconcile;
  }

  /**
   * Unless the change is queued, the scene changes at once. Resolves when the screen shows the
   * change.
   */
  change(makeNext: (scene: Scene) => Scene, transition = AT_ONCE): Promise<void> {
    return new Promise((resolve) => {
      const { queue } = this;
      if (queue.push(() => resolve(this.apply(makeNext, transition))) > 1) return;
      for (; queue[0]; queue.shift()) queue[0]();
    });
  }

  /** For a change that nobody waits for. It is dropped if its window has closed before it runs. */
  changeIfOpen(id: number, makeNext: (scene: Scene) => Scene): void {
    if (findWindow(this.current, id))
      void this.change((scene) => (findWindow(scene, id) ? makeNext(scene) : scene));
  }

  private async apply(makeNext: (scene: Scene) => Scene, transition: Transition): Promise<void> {
    const previous = this.current;
    const scene = (this.current = followAttachments(makeNext(previous)));
    this.publish(scene, previous);
    this.emit('changed', scene, previous);
    await this.reconcile(scene, transition);
  }
}
