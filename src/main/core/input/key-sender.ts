import { Code, MullionError } from '../../../common/codes.ts';
import type { Compositor } from '../../platform/compositor/compositor.ts';
import type { DevTools } from '../../platform/electron/devtools.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import { findProgram } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widgets } from '../widgets/widgets.ts';
import { MODIFIERS, parseModifiers, type KeyAction } from './key-arguments.ts';
import type { KeyDefinition } from './keys.ts';
import { keysymsOf } from './keysyms.ts';

const SHIFT = parseModifiers(['Shift']);
const XKB_MASKS = { Shift: 1, Control: 4, Alt: 8, Meta: 64 };

/**
 * Sends keys to a window. A widget's keys go through DevTools and not the seat, because a keymap
 * has neither every character nor a remote's keys.
 */
export class KeySender {
  private readonly held = new Set<string>();
  /** The windows to which keys with `isTyped` are in flight, once for each key. */
  private readonly typingIn: PageWindow[] = [];

  constructor(
    private readonly store: SceneStore,
    private readonly compositor: Compositor,
    private readonly widgets: Widgets,
  ) {}

  /** For a key whose release no window will get. Its next press is then no repeat. */
  forget({ key }: KeyDefinition): void {
    this.held.delete(key);
  }

  isTyping(window: PageWindow): boolean {
    return this.typingIn.includes(window);
  }

  /** Resolves to false if there is no such window. */
  async send(
    id: number | undefined,
    key: KeyDefinition,
    action: KeyAction = 'press',
    modifiers = 0,
  ): Promise<boolean> {
    if (findProgram(this.store.scene, id)) {
      this.sendToProgram(key, action, modifiers);
      await this.compositor.settle();
      return true;
    }
    const window = await this.widgets.windowReadyForKeys(id);
    if (!window || window.contents.isDestroyed()) {
      this.held.delete(key.key);
      return false;
    }
    const { devTools } = window;
    window.hasHadInput ||= action !== 'up';
    const events = Promise.all([
      ...(action === 'up' ? [] : this.down(devTools, key, modifiers)),
      ...(action === 'down' ? [] : [this.up(devTools, key, modifiers)]),
    ]);
    if (key.isTyped) {
      this.typingIn.push(window);
      const arrive = (): void => void this.typingIn.splice(this.typingIn.indexOf(window), 1);
      events.then(arrive, arrive);
    }
    await devTools.waitBrieflyForInput(events);
    await window.untilReadyForKeys();
    return true;
  }

  /** All strokes are sent before any later key. */
  async type(
    id: number,
    strokes: readonly { key: KeyDefinition; modifiers?: number }[],
  ): Promise<void> {
    await Promise.all(strokes.map(({ key, modifiers }) => this.send(id, key, 'press', modifiers)));
  }

  private sendToProgram(key: KeyDefinition, action: KeyAction, modifiers: number): void {
    const keysyms = keysymsOf(key);
    if (keysyms.length === 0) {
      throw new MullionError(
        Code.ERR_INVALID_KEY,
        `key ${key.key} has no keysym, so only a widget can get it.`,
      );
    }
    // A Wayland client repeats a held key by itself.
    const goesDown = action !== 'up' && !(action === 'down' && this.held.has(key.key));
    const bits = modifiers | this.heldModifiers();
    const mask = Object.entries(XKB_MASKS).reduce(
      (sum, [name, bit]) => (bits & parseModifiers([name]) ? sum | bit : sum),
      0,
    );
    for (const { name, code } of keysyms) {
      if (goesDown) this.compositor.sendKey(name, code, mask, true);
      if (action !== 'down') this.compositor.sendKey(name, code, mask, false);
    }
    if (action === 'down') this.held.add(key.key);
    else this.held.delete(key.key);
  }

  private heldModifiers(): number {
    return parseModifiers([...this.held].filter((name) => MODIFIERS.has(name)));
  }

  private down(devTools: DevTools, key: KeyDefinition, modifiers: number): Promise<unknown>[] {
    const autoRepeat = this.held.has(key.key);
    this.held.add(key.key);
    const event = { ...this.describe(key, modifiers), autoRepeat };
    const isShortcut = (event.modifiers & ~SHIFT) !== 0;
    const text = isShortcut ? undefined : key.text;

    // A key event carries one UTF-16 unit reliably. Longer text goes in as an input method's would.
    if (text !== undefined && (text.length > 1 || key.isComposed)) {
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
    return {
      key: key.key,
      code: key.code,
      windowsVirtualKeyCode: key.keyCode,
      location: MODIFIERS.has(key.key) ? 1 : 0,
      modifiers: given | this.heldModifiers() | (key.shifted ? SHIFT : 0),
    };
  }
}
