import { focusOf } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { DevTools } from '../widgets/devtools.ts';
import type { Widgets } from '../widgets/widgets.ts';
import { MODIFIERS, parseModifiers, type KeyAction } from './key-arguments.ts';
import type { KeyDefinition } from './keys.ts';

const SHIFT = parseModifiers(['Shift']);

/**
 * Sends keys to the focused widget. They go through DevTools and not the seat, because a keymap has
 * neither every character nor a remote's keys.
 */
export class Keyboard {
  private readonly held = new Set<string>();

  constructor(
    private readonly store: SceneStore,
    private readonly widgets: Widgets,
  ) {}

  /** Resolves to false if no widget has the focus. */
  async send(key: KeyDefinition, action: KeyAction = 'press', modifiers = 0): Promise<boolean> {
    const focus = focusOf(this.store.scene);
    if (focus === undefined) {
      this.held.delete(key.key);
      return false;
    }
    const { devTools } = this.widgets.get(focus).window;
    const events = [
      ...(action === 'up' ? [] : this.down(devTools, key, modifiers)),
      ...(action === 'down' ? [] : [this.up(devTools, key, modifiers)]),
    ];
    await devTools.waitBrieflyForInput(Promise.all(events));
    return true;
  }

  private down(devTools: DevTools, key: KeyDefinition, modifiers: number): Promise<unknown>[] {
    const autoRepeat = this.held.has(key.key);
    this.held.add(key.key);
    const event = { ...this.describe(key, modifiers), autoRepeat };
    const isShortcut = (event.modifiers & ~SHIFT) !== 0;
    const text = isShortcut ? undefined : key.text;

    // A key event carries one UTF-16 unit reliably. Longer text goes in as an input method's would.
    if (text !== undefined && text.length > 1) {
      return [
        devTools.send('Input.dispatchKeyEvent', { ...event, type: 'rawKeyDown' }),
        devTools.send('Input.insertText', { text }),
      ];
    }
    const type = text === undefined ? 'rawKeyDown' : 'keyDown';
    return [devTools.send('Input.dispatchKeyEvent', { ...event, type, text })];
  }

  private up(devTools: DevTools, key: KeyDefinition, modifiers: number): Promise<unknown> {
    this.held.delete(key.key);
    const event = this.describe(key, modifiers);
    return devTools.send('Input.dispatchKeyEvent', { ...event, type: 'keyUp' });
  }

  private describe(
    key: KeyDefinition,
    given: number,
  ): Record<string, unknown> & { modifiers: number } {
    const held = parseModifiers([...this.held].filter((name) => MODIFIERS.has(name)));
    return {
      key: key.key,
      code: key.code,
      windowsVirtualKeyCode: key.keyCode,
      location: MODIFIERS.has(key.key) ? 1 : 0,
      modifiers: given | held | (key.shifted ? SHIFT : 0),
    };
  }
}
