import { sameSize } from '../../common/geometry.ts';
import type { Compositor } from '../compositor/compositor.ts';
import type { Place } from '../compositor/place.ts';
import { changeDisplay, project } from '../scene/display.ts';
import { asShown } from '../scene/keyboards.ts';
import {
  canBeSeen,
  findWindow,
  focusOf,
  isShown,
  type Scene,
  type SceneWindow,
  type Size,
} from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Transition } from '../scene/transition.ts';
import { endSlides, withSlides } from '../scene/workspaces.ts';
import type { Windows } from '../widgets/windows.ts';
import type { Animations } from './animations.ts';
import { Gate, type Needs } from './gate.ts';
import { piecesOf, type Owners, type Piece } from './pieces.ts';

interface Parts extends Owners {
  store: SceneStore;
  compositor: Compositor;
  windows: Windows;
  animations: Animations;
}

/** One change of the scene, on its way to the screen. */
interface Pass extends Needs {
  scene: Scene;
  transition: Transition;
  /** What its caller waits for, and the screen does not. */
  others: unknown[];
  rank: number;
  focused?: Place;
}

const shows = ({ placement: { visible, opacity, leader } }: Place): boolean =>
  visible && opacity > 0 && (!leader || shows(leader));

interface PieceState {
  isNew: boolean;
  shows: boolean;
  /** In real pixels. */
  size: Size;
}

const stateOf = ({ place, window }: Piece): PieceState => ({
  isNew: place.isNew,
  shows: shows(place) && window?.isAwake !== false,
  size: place.pixelSize,
});

/** Brings the compositor and the windows in line with the scene, and the scene with the screen. */
export class Reconciler {
  private readonly gate: Gate;

  constructor(
    private readonly parts: Parts,
    frameWaitMs: number,
  ) {
    this.gate = new Gate(parts.compositor, frameWaitMs);
  }

  start(): Promise<void> {
    const { store, compositor, animations } = this.parts;
    const followScreen = (): Promise<void> =>
      store.change((scene) => changeDisplay(scene, compositor.screen));
    store.reconcileWith((scene, transition) => this.reconcile(scene, transition));
    compositor.on('screen', () => void followScreen());
    // What has moved out of sight can now sleep.
    animations.on('done', () => {
      void store.change((scene) => endSlides(scene, (id) => animations.isMoving(id)));
    });
    return followScreen();
  }

  /** Sends only what differs, so a move or a fade touches no page. */
  private async reconcile(stored: Scene, transition: Transition): Promise<void> {
    const { compositor, widgets, panels, keyboard, castCard, programs, windows } = this.parts;
    const scene = withSlides(asShown(stored));
    for (const owner of [panels, widgets, keyboard.components, castCard, programs])
      owner.closeAllBut(scene.windows);
    compositor.setScreen(scene.display.rotation, project(scene.display), scene.magnification);
    if (transition.motion) compositor.defineAnimation(transition.motion);

    const others: unknown[] = [keyboard.fieldKeyboard.follow(scene)];
    const pass: Pass = { scene, transition, drawings: [], holdsScreen: false, others, rank: 0 };
    for (const wanted of scene.windows) this.arrange(wanted, pass);
    const focusMoved = compositor.setFocus(pass.focused);
    compositor.setCursorEnabled(scene.cursorEnabled);

    await this.gate.commit(pass);
    if (!this.gate.isWaiting) for (const window of windows.all) window.restIfUnneeded();
    await Promise.all(others);
    if (focusMoved) await compositor.syncInput();
  }

  private arrange(wanted: SceneWindow, pass: Pass): void {
    const { scene, transition } = pass;
    const { id, x, y, width, height, scale, opacity, focusable: focusOnPress } = wanted;
    const whole = { x, y, width, height, scale, opacity, visible: isShown(scene, wanted) };
    const pieces = piecesOf(scene, wanted, this.parts);
    const befores = pieces.map(stateOf);
    let isNeeded = false;
    for (const [index, piece] of pieces.entries()) {
      const { place } = piece;
      const placement = { ...whole, focusOnPress, rank: pass.rank++, ...piece.own };
      if (index === 0) {
        const sent = place.set(placement, transition.named.get(id), Boolean(transition.motion));
        this.parts.animations.note(id, sent, transition);
        isNeeded = this.isNeeded(wanted, piece);
      } else {
        place.set(placement);
      }
      if (piece.hasKeys) pass.focused = place;

      const before = befores[index] ?? stateOf(piece);
      const drawing = this.draw(wanted, piece, isNeeded, before);
      if (drawing && piece.window) pass.others.push(drawing, piece.untilPainted?.());
      // A new window is transparent until it has drawn.
      if (!drawing || before.isNew || !(before.shows || shows(place))) continue;
      pass.drawings.push(drawing);
      pass.holdsScreen ||= before.shows;
    }
  }

  /** Goes by the stored scene: the windows that a keyboard hides are soon back. */
  private isNeeded({ id, visible }: SceneWindow, { window, place }: Piece): boolean {
    const { store, animations } = this.parts;
    const stored = findWindow(store.scene, id);
    if (id === focusOf(store.scene) || (visible && stored && canBeSeen(store.scene, stored)))
      return true;
    return animations.isMoving(id) && (window?.isAwake === true || shows(place));
  }

  /** If the piece has anything to draw, the promise resolves when it has, or is late. */
  private draw(
    { id, zoom = 1, attachment }: SceneWindow,
    { window, place, own }: Piece,
    isNeeded: boolean,
    { isNew, size }: PieceState,
  ): Promise<void> | undefined {
    if (window)
      return window.present(own.area, { isNeeded, isNew, pageZoom: window.isOwnPage ? 1 : zoom });
    // A player follows its page frame by frame.
    if (attachment || sameSize(size, place.pixelSize)) return;
    return this.parts.programs.untilResized(id, size);
  }
}
