// The calls that change many windows at once, or the screen itself.
import { PROPERTIES, type Property } from '../../platform/compositor/animation.ts';
import type { Handlers } from '../api/handlers.ts';
import type { Core } from '../core.ts';
import { applyChanges, type Change } from '../scene/arrangement.ts';
import { checkPoint, checkRange, checkWorkspace } from '../scene/checks.ts';
import { rotateScreen } from '../scene/display.ts';
import { updateWidget } from '../scene/edit.ts';
import { isShown, type Scene } from '../scene/scene.ts';
import { RECTANGLE } from '../scene/transition.ts';
import { canSlide, putAside, slideToWorkspace, switchWorkspace } from '../scene/workspaces.ts';

const SCREEN_ZOOMS = [1, 16] as const;
/** Chromium's own limits. */
const PAGE_ZOOMS = [0.25, 5] as const;

/** Each animated window gets at least one property, so that its animation has an end to publish. */
function propertiesNamedIn(
  changes: readonly Change[],
  isAnimated: boolean,
): Map<number, Property[]> {
  const named = new Map<number, Property[]>();
  for (const change of changes) {
    const id = change.id ?? 0;
    const given = PROPERTIES.filter((name) => change[name] !== undefined);
    named.set(id, [...(named.get(id) ?? []), ...given, ...(change.fullScreen ? RECTANGLE : [])]);
  }
  for (const properties of named.values())
    if (isAnimated && properties.length === 0) properties.push('visible');
  return named;
}

/** The windows that appear or disappear when the workspace is switched. */
function propertiesOfSwitch(scene: Scene, next: Scene): Map<number, Property[]> {
  const swapped = scene.windows.filter(
    (window) => isShown(scene, window) !== isShown(next, window),
  );
  return new Map(swapped.map(({ id }) => [id, ['visible']]));
}

export function sceneCalls({ store, compositor, animations, widgets, freezer }: Core) {
  return {
    async applyScene({ changes, durationMs, easing }) {
      const motion = animations.motionFor(durationMs, easing);
      const next = applyChanges(store.scene, changes);
      await store.change(() => next, { named: propertiesNamedIn(changes, !!motion), motion });
      return { animationId: motion?.serial ?? 0 };
    },

    async setWorkspace({ workspace, durationMs, easing }) {
      const wanted = animations.motionFor(durationMs, easing);
      checkWorkspace(workspace);
      // Were an earlier change still waiting, the slide's two steps would be committed as one.
      if (wanted) await store.change((scene) => scene);
      const motion = canSlide(store.scene, workspace) ? wanted : undefined;
      if (motion) void store.change((scene) => putAside(scene, workspace));
      const { scene } = store;
      const next = (motion ? slideToWorkspace : switchWorkspace)(scene, workspace);
      await store.change(() => next, { named: propertiesOfSwitch(scene, next), motion });
      return { animationId: motion?.serial ?? 0 };
    },

    async setScreenZoom({ factor, x, y }) {
      checkRange('factor', factor, SCREEN_ZOOMS);
      if (x !== undefined || y !== undefined) {
        const cursor = await compositor.settle();
        const centre = { x: x ?? cursor.x, y: y ?? cursor.y };
        checkPoint(centre, store.scene.screen);
        if (factor > 1) compositor.warpCursor(centre);
      }
      await store.change((scene) => ({ ...scene, magnification: factor }));
    },

    setScreenRotation: ({ degrees }) => store.change((scene) => rotateScreen(scene, degrees)),

    setPageZoom({ id, factor }) {
      const widget = widgets.get(id);
      checkRange('factor', factor, PAGE_ZOOMS);
      freezer.thaw(widget);
      return store.change((scene) => updateWidget(scene, id, { zoom: factor, homeZoom: factor }));
    },
  } satisfies Partial<Handlers>;
}
