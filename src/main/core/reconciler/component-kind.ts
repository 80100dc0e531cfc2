import type { AnyBuiltInPage } from '../../platform/electron/built-in-page.ts';
import type { Scene, SceneComponent } from '../scene/scene.ts';
import { surfaceOfBuiltInPage, type Surface, type WindowKind } from './window-kind.ts';

/** A kind of window that is one built-in page. `Item` is whatever a feature keeps with that page. */
export class ComponentKind<
  Item extends { page: AnyBuiltInPage },
> implements WindowKind<SceneComponent> {
  /** The open components, by their ids in the scene. */
  readonly open = new Map<number, Item>();

  constructor(private readonly create: (component: SceneComponent) => Item) {}

  follow({ windows }: Pick<Scene, 'windows'>): void {
    for (const [id, { page }] of this.open) {
      if (windows.some((window) => window.id === id)) continue;
      this.open.delete(id);
      page.destroy();
    }
  }

  surfacesOf(component: SceneComponent): Surface[] {
    const { id, width, height } = component;
    const item = this.open.get(id) ?? this.create(component);
    this.open.set(id, item);
    return [surfaceOfBuiltInPage(item.page, { area: { x: 0, y: 0, width, height } })];
  }

  pidOf({ id }: SceneComponent): number {
    return this.open.get(id)?.page.window.pid ?? 0;
  }

  stateOf({ id }: SceneComponent): 'loaded' | 'failed' {
    const contents = this.open.get(id)?.page.window.contents;
    return contents && !contents.isDestroyed() && contents.isCrashed() ? 'failed' : 'loaded';
  }
}
