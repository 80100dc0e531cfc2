import type { Scene } from './scene.ts';

type Reconcile = (scene: Scene) => Promise<void>;

/** Holds the current scene. Every change goes through here, and so through the one reconciler. */
export class SceneStore {
  private reconcile: Reconcile = () => Promise.resolve();

  constructor(private current: Scene) {}

  get scene(): Scene {
    return this.current;
  }

  reconcileWith(reconcile: Reconcile): void {
    this.reconcile = reconcile;
  }

  /** The scene changes at once. The promise resolves when the screen is in line with it. */
  async change(makeNext: (scene: Scene) => Scene): Promise<void> {
    this.current = makeNext(this.current);
    await this.reconcile(this.current);
  }
}
