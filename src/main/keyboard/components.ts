import type { KeyCap } from '../../common/own-pages.ts';
import { asShown, isShownKeyboard } from '../scene/keyboards.ts';
import type { Scene, SceneWindow } from '../scene/scene.ts';
import { Board, type BoardSettings } from './board.ts';

/** The keyboards that newComponent has opened, by their id in the scene. */
export class Components {
  private readonly boards = new Map<number, Board>();

  constructor(
    private readonly settings: BoardSettings,
    private readonly strike: (key: KeyCap, id: number) => Promise<void>,
  ) {}

  pidOf(id: number): number | undefined {
    return this.boards.get(id)?.page.window.pid;
  }

  /** The topmost on the screen that types into this window. */
  boardFor(scene: Scene, id: number | undefined): Board | undefined {
    if (this.boards.size === 0) return;
    const component = asShown(scene).windows.findLast(
      (window) => isShownKeyboard(window) && [0, id].includes(window.typesInto),
    );
    return component && this.boards.get(component.id);
  }

  /** For the reconciler. */
  prepare(wanted: SceneWindow): Board['page'] {
    const { id } = wanted;
    let board = this.boards.get(id);
    if (!board) {
      board = new Board(this.settings, wanted, (key) => this.strike(key, id));
      board.lieAt('none');
      this.boards.set(id, board);
    }
    return board.page;
  }

  closeAllBut(windows: readonly SceneWindow[]): void {
    for (const [id, { page }] of this.boards) {
      if (windows.some((window) => window.id === id)) continue;
      this.boards.delete(id);
      page.destroy();
    }
  }
}
