import type { KeyCap } from '../../../common/built-in-pages.ts';
import { ComponentKind } from '../../core/reconciler/component-kind.ts';
import type { Scene } from '../../core/scene/scene.ts';
import { Keyboard, type KeyboardOptions } from './keyboard.ts';
import { shownKeyboards } from './scene.ts';

/** The keyboards that newComponent has opened. */
export class Components extends ComponentKind<Keyboard> {
  constructor(settings: KeyboardOptions, onPress: (key: KeyCap, id: number) => Promise<void>) {
    super((component) => {
      const keyboard = new Keyboard(settings, component, (key) => onPress(key, component.id));
      keyboard.lieAt('none');
      return keyboard;
    });
  }

  /** The topmost keyboard on the screen that types into this window. */
  keyboardFor(scene: Scene, id: number | undefined): Keyboard | undefined {
    if (this.open.size === 0) return;
    const component = shownKeyboards(scene).findLast(({ owner }) => owner === 0 || owner === id);
    return component && this.open.get(component.id);
  }
}
