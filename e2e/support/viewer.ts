import { Key } from '../../src/client/index.ts';
import { DIRECTIONS } from '../../src/common/remote-messages.ts';
import { loadConfig } from '../../src/main/app/config/load.ts';
import { KeyboardState } from '../../src/main/features/keyboard/keyboard-state.ts';
import { chooseLayouts } from '../../src/main/features/keyboard/layouts.ts';
import { eventually, type Box } from './box.ts';
import { FOCUS } from './colours.ts';

const BUTTONS = {
  up: Key.UP,
  down: Key.DOWN,
  left: Key.LEFT,
  right: Key.RIGHT,
  ok: Key.OK,
  back: Key.BACK,
};

/** A move changes no key, so the copy keeps the rows that the state would lay out at each look. */
const copy = (state: KeyboardState, rows: unknown): KeyboardState =>
  Object.assign(Object.create(KeyboardState.prototype, { rows: { value: rows } }), state);

/** Someone with a remote of six buttons, who knows where the virtual keyboard's keys are. */
export class Viewer {
  private readonly keyboard: KeyboardState;

  /** Takes the settings that the box was started with. */
  constructor(
    private readonly box: Box,
    settings: Record<string, string> = {},
  ) {
    const overrides = Object.entries(settings).map(([name, text]) => ({ source: '', name, text }));
    const config = loadConfig(undefined, overrides);
    this.keyboard = new KeyboardState(chooseLayouts(config, config.ui.language));
  }

  /** Takes the buttons' names, with spaces between. */
  async press(buttons: string) {
    for (const name of buttons.split(' ')) await this.box.client.sendKey({ key: BUTTONS[name] });
  }

  /** The keyboard has opened for such a field. */
  sees(kind = 'text', action = 'go') {
    this.keyboard.startFor({ kind, action });
    return this;
  }

  /** Walks to the key with this text or function, and presses OK. */
  async pressKeys(...names: string[]) {
    for (const name of names) {
      const path = this.pathTo(name);
      if (!path) throw new Error(`The keyboard shows no key ${name}.`);
      for (const direction of path) this.keyboard.move(direction);
      this.keyboard.press(this.keyboard.highlight);
      await this.press([...path, 'ok'].join(' '));
    }
  }

  /** Turns to Shift and the other pages as needed. */
  async type(text: string) {
    for (const character of text) {
      const lower = character.toLowerCase();
      for (const page of ['letters', 'accents', 'symbols']) {
        if (!this.pathTo(lower) && this.pathTo(page)) await this.pressKeys(page);
      }
      await this.pressKeys(...(lower === character ? [] : ['shift']), character);
    }
  }

  /** Where the highlight or the ring is. */
  async focusOnScreen() {
    return (await this.box.picture()).boundsOf(FOCUS);
  }

  /** The id of the element that has the focus in a page. */
  isAt(id: number, element: string) {
    return eventually(() => this.box.evaluate(id, 'document.activeElement.id')).toBe(element);
  }

  private pathTo(name: string) {
    const queue = [{ state: this.keyboard, path: [] as string[] }];
    const { rows } = this.keyboard.view;
    const seen = new Set();
    for (const { state, path } of queue) {
      const key = state.keyAt(state.highlight)!;
      if ((key.does ?? key.text) === name) return path;
      for (const direction of DIRECTIONS) {
        const next = copy(state, rows);
        next.move(direction);
        const place = JSON.stringify(next.highlight);
        if (!seen.has(place)) queue.push({ state: next, path: [...path, direction] });
        seen.add(place);
      }
    }
  }
}
