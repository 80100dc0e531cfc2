import type { Size } from '../../../common/geometry.ts';
import type { Placement, ShellWindow } from '../../platform/compositor/shell-window.ts';
import type { AnyBuiltInPage } from '../../platform/electron/built-in-page.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import type { Scene, SceneWindow } from '../scene/scene.ts';

/** How a surface is to draw in one change of the scene. */
export interface Drawing {
  /** False for a surface that nobody can see, which may then stop drawing. */
  isNeeded: boolean;
  isNew: boolean;
  /** In real pixels. */
  previousSize: Size;
}

/** One Wayland surface of a window in the scene. */
export interface Surface {
  shellWindow: ShellWindow;
  /** Where the surface differs from what the scene says of the whole window. */
  placement: Partial<Placement> & Pick<Placement, 'area'>;
  hasKeys: boolean;
  /** Whether the surface's page draws now. Undefined for another program, which we cannot stop. */
  isMapped?: boolean;
  /** Set in the change in which the surface takes the place of another, which may be gone. */
  replacesAnother?: boolean;
  /** Returns undefined if there is nothing to draw, and else resolves when it is drawn or late. */
  draw: (drawing: Drawing) => Promise<void> | undefined;
  /** What the caller waits for after a drawing, and the screen does not. */
  untilReady?: (drawn: Promise<void>) => Promise<unknown>;
}

/** All that the reconciler knows of one kind of window. */
export interface WindowKind<Kind extends SceneWindow = SceneWindow> {
  /** Closes the windows that have left the scene. The change's caller waits for the result. */
  follow(scene: Scene): unknown;
  /** Opens the window if it is new. The other surfaces follow the first one's frame. */
  surfacesOf(window: Kind, scene: Scene): Surface[];
  pidOf(window: Kind): number;
  /** Without this, the kind's windows are always loaded. */
  stateOf?(window: Kind): 'loading' | 'loaded' | 'failed' | 'unloaded';
}

export function kindOf(window: SceneWindow, all: Record<string, WindowKind>[]): WindowKind {
  const name = window.kind === 'component' ? window.type : window.kind;
  const kind = all.find((kinds) => name in kinds)?.[name];
  if (!kind) throw new Error(`No feature shows a window of the kind ${name}.`);
  return kind;
}

export function surfaceOfPage(
  window: PageWindow,
  placement: Surface['placement'],
  pageZoom = 1,
): Surface {
  return {
    shellWindow: window.shellWindow,
    placement,
    hasKeys: window.isFocused,
    isMapped: window.isMapped,
    draw: ({ isNeeded, isNew }) => window.present(placement.area, { isNeeded, isNew, pageZoom }),
    untilReady: (drawn) => drawn,
  };
}

export function surfaceOfBuiltInPage(
  page: AnyBuiltInPage,
  placement: Surface['placement'],
): Surface {
  return {
    ...surfaceOfPage(page.window, placement),
    untilReady: (drawn) => Promise.all([drawn, page.untilPainted()]),
  };
}
