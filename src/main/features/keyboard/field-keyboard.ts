import type { KeyCap } from '../../../common/built-in-pages.ts';
import type { Field } from '../../../common/remote-messages.ts';
import type { Scene } from '../../core/scene/scene.ts';
import type { SceneStore } from '../../core/scene/store.ts';
import { Keyboard, type KeyboardOptions } from './keyboard.ts';
import { keyboardRectangle } from './scene.ts';

/** Counted from the last time that a page had a field. */
const KEEP_UNUSED_MS = 60_000;
const ABOVE_ALL = 2 ** 30;

/**
 * The window of the keyboard that opens for a field. It is made when a page shows a field, and
 * waits drawn at opacity 0, so that opening it is one commit.
 */
export class FieldKeyboard {
  private current?: Keyboard;
  private unused?: NodeJS.Timeout;

  constructor(
    private readonly store: SceneStore,
    private readonly settings: KeyboardOptions,
    private readonly onPress: (key: KeyCap) => Promise<void>,
  ) {}

  get keyboard(): Keyboard | undefined {
    return this.current;
  }

  prepareFor(field: Field): Keyboard {
    const { scene } = this.store;
    const keyboard = (this.current ??= new Keyboard(
      this.settings,
      keyboardRectangle(scene),
      this.onPress,
    ));
    keyboard.startFor(field);
    void this.follow(scene);
    if (!scene.activeField) void keyboard.page.untilPainted();
    clearTimeout(this.unused);
    this.unused = setTimeout(() => {
      if (this.store.scene.activeField) this.unused?.refresh();
      else this.dispose();
    }, KEEP_UNUSED_MS);
    return keyboard;
  }

  /** Called by the reconciler for each change of the scene. */
  follow(scene: Scene): Promise<void> | undefined {
    if (!this.current) return;
    const { window } = this.current.page;
    const rectangle = keyboardRectangle(scene);
    this.current.lieAt(rectangle.y > 0 ? 'bottom' : 'top');
    const { isNew } = window.shellWindow;
    window.shellWindow.set({
      ...rectangle,
      area: { ...rectangle, y: 0 },
      scale: 1,
      opacity: 255,
      visible: scene.activeField !== undefined,
      rank: ABOVE_ALL,
      focusOnPress: false,
    });
    const drawn = window.present(rectangle, { isNew });
    return scene.activeField && drawn;
  }

  dispose(): void {
    clearTimeout(this.unused);
    this.current?.page.destroy();
    this.current = undefined;
  }
}
