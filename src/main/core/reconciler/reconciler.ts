import type { ShellWindow } from '../../platform/compositor/shell-window.ts';
import type { Core } from '../core.ts';
import { changeDisplay, project } from '../scene/display.ts';
import {
  canBeSeen,
  findWindow,
  focusOf,
  isShown,
  type Scene,
  type SceneWindow,
} from '../scene/scene.ts';
import type { Transition } from '../scene/transition.ts';
import { endSlides, withSlides } from '../scene/workspaces.ts';
import { CommitBarrier, type Needs } from './commit-barrier.ts';
import { kindOf, type Surface } from './window-kind.ts';

type Dependencies = Pick<Core, 'store' | 'compositor' | 'windows' | 'animations' | 'hooks'>;

/** One change of the scene, on its way to the screen. */
interface Pass extends Needs {
  scene: Scene;
  transition: Transition;
  /** What the change's caller waits for, and the screen does not. */
  others: unknown[];
  rank: number;
  focused?: ShellWindow;
}

const shows = ({ placement: { visible, opacity, parent } }: ShellWindow): boolean =>
  visible && opacity > 0 && (!parent || shows(parent));

/** Brings the compositor and the windows in line with the scene, and the scene with the screen. */
export class Reconciler {
  private readonly barrier: CommitBarrier;

  constructor(
    private readonly core: Dependencies,
    frameWaitMs: number,
  ) {
    this.barrier = new CommitBarrier(core.compositor, frameWaitMs);
  }

  start(): Promise<void> {
    const { store, compositor, animations } = this.core;
    const followScreen = (): Promise<void> =>
      store.change((scene) => changeDisplay(scene, compositor.screen));
    store.reconcileWith((scene, transition) => this.reconcile(scene, transition));
    compositor.on('screen', () => void followScreen());
    // The windows that have moved out of sight can now be hidden.
    animations.on('done', () => {
      void store.change((scene) => endSlides(scene, (id) => animations.isMoving(id)));
    });
    return followScreen();
  }

  /** Sends only what differs, so a move or a fade touches no page. */
  private async reconcile(stored: Scene, transition: Transition): Promise<void> {
    const { compositor, windows, hooks } = this.core;
    const scene = withSlides(hooks.adjustScene(stored));
    const kinds = hooks.all('windowKinds');
    compositor.setScreen(scene.display.rotation, project(scene.display), scene.magnification);
    const { isOn, staysPowered, brightness } = scene.display;
    const dimming = brightness?.isDimmed ? 1 - brightness.percent / 100 : 0;
    compositor.setPower(isOn ? 'on' : staysPowered ? 'black' : 'down', dimming);
    if (transition.motion) compositor.defineAnimation(transition.motion);

    const others = kinds.flatMap((some) => Object.values(some)).map((kind) => kind.follow(scene));
    const pass: Pass = { scene, transition, drawings: [], holdsScreen: false, others, rank: 0 };
    for (const wanted of scene.windows)
      this.arrange(wanted, kindOf(wanted, kinds).surfacesOf(wanted, scene), pass);
    const focusMoved = compositor.setFocus(pass.focused);
    compositor.setCursorEnabled(scene.cursorEnabled);

    await this.barrier.commit(pass);
    if (!this.barrier.isWaiting) for (const window of windows.all) window.hideIfUnneeded();
    await Promise.all(others);
    if (focusMoved) await compositor.syncInput();
  }

  private arrange(wanted: SceneWindow, surfaces: Surface[], pass: Pass): void {
    const { scene, transition } = pass;
    const { id, x, y, width, height, scale, opacity, focusable: focusOnPress } = wanted;
    const whole = { x, y, width, height, scale, opacity, visible: isShown(scene, wanted) };
    const befores = surfaces.map((surface) => ({
      surface,
      isNew: surface.shellWindow.isNew,
      didShow:
        shows(surface.shellWindow) && (surface.isMapped !== false || !!surface.replacesAnother),
      previousSize: surface.shellWindow.pixelSize,
    }));
    let isNeeded = false;
    for (const [index, { surface, isNew, didShow, previousSize }] of befores.entries()) {
      const { shellWindow } = surface;
      const placement = { ...whole, focusOnPress, rank: pass.rank++, ...surface.placement };
      if (index === 0) {
        const sent = shellWindow.set(
          placement,
          transition.named.get(id),
          Boolean(transition.motion),
        );
        this.core.animations.note(id, sent, transition);
        isNeeded = this.isNeeded(wanted, surface);
      } else {
        shellWindow.set(placement);
      }
      if (surface.hasKeys) pass.focused = shellWindow;

      const drawn = surface.draw({ isNeeded, isNew, previousSize });
      if (!drawn) continue;
      pass.others.push(surface.untilReady?.(drawn));
      // A new window is transparent until it has drawn.
      if (isNew || !(didShow || shows(shellWindow))) continue;
      pass.drawings.push(drawn);
      pass.holdsScreen ||= didShow;
    }
  }

  /**
   * Uses the stored scene, not the adjusted one: the windows that a feature hides are soon back.
   */
  private isNeeded({ id, visible }: SceneWindow, { isMapped, shellWindow }: Surface): boolean {
    const { store, animations } = this.core;
    const stored = findWindow(store.scene, id);
    if (stored?.kind === 'widget' && stored.drawsUnseen) return true;
    if (!store.scene.display.isOn) return false;
    if (id === focusOf(store.scene) || (visible && stored && canBeSeen(store.scene, stored)))
      return true;
    return animations.isMoving(id) && (isMapped === true || shows(shellWindow));
  }
}
