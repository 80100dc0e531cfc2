import type { KeyCap } from '../../../common/own-pages.ts';
import { ComponentKind } from '../../core/reconciler/component-kind.ts';
import type { Scene } from '../../core/scene/scene.ts';
import { Board, type BoardSettings } from './keyboard.ts';
import { shownKeyboards } from './scene.ts';

/** The keyboards that newComponent has opened. */
export class Components extends ComponentKind<Board> {
  constructor(settings: BoardSettings, strike: (key: KeyCap, id: number) => Promise<void>) {
    super((component) => {
      const board = new Board(settings, component, (key) => strike(key, component.id));
      board.lieAt('none');
      return board;
    });
  }

  /** The topmost keyboard on the screen that types into this window. */
  boardFor(scene: Scene, id: number | undefined): Board | undefined {
    if (this.open.size === 0) return;
    const component = shownKeyboards(scene).findLast(({ owner }) => owner === 0 || owner === id);
    return component && this.open.get(component.id);
  }
}
