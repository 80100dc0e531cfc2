import * as z from 'zod';
import type { KeyboardView, KeyCap, KeyPosition } from '../../../common/built-in-pages.ts';
import type { Size } from '../../../common/geometry.ts';
import { directionOfKey, type Field } from '../../../common/remote-messages.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { BuiltInPage } from '../../platform/electron/built-in-page.ts';
import type { Windows } from '../../platform/electron/windows.ts';
import { KeyboardState } from './keyboard-state.ts';
import type { Layout } from './layouts.ts';

const POSITION = z.object({ row: z.int(), column: z.int() });
const REPEATING: KeyCap['does'][] = ['backspace', 'left', 'right', 'up', 'down'];

export interface KeyboardOptions {
  windows: Windows;
  /** What a new keyboard starts with. */
  layouts: readonly Layout[];
}

/** One keyboard and its window. */
export class Keyboard {
  readonly page: BuiltInPage<KeyboardView, KeyPosition>;

  private readonly state: KeyboardState;
  private edge: KeyboardView['edge'] = 'none';
  /** False while the OK that is held down is the one that opened the keyboard. */
  private hasOk = false;

  constructor(
    settings: KeyboardOptions,
    size: Size,
    private readonly onPress: (key: KeyCap) => Promise<void>,
  ) {
    this.state = new KeyboardState(settings.layouts);
    this.page = new BuiltInPage(
      settings.windows,
      'keyboard',
      size,
      POSITION,
      (position) => void this.press(position),
    );
  }

  startFor(field: Field): void {
    this.state.startFor(field);
    this.hasOk = false;
    this.draw();
  }

  suggest(suggestions: Field['suggestions']): void {
    this.state.suggest(suggestions);
    this.draw();
  }

  offer(layouts: readonly Layout[]): void {
    this.state.offer(layouts);
    this.draw();
  }

  lieAt(edge: KeyboardView['edge']): void {
    this.edge = edge;
    this.draw();
  }

  /** Undefined for a key that the keyboard does not take. */
  handleKey({ key, text, isTyped }: KeyDefinition, isRepeat: boolean): Promise<void> | undefined {
    if (isTyped) return;
    const direction = directionOfKey(key);
    if (key === 'Enter') return this.handleOk(isRepeat);
    if (['BrowserBack', 'GoBack', 'Escape'].includes(key))
      return this.onPress({ does: 'done', width: 0 });
    if (direction) this.state.move(direction);
    else if (text !== undefined) this.state.handleTypingBeside();
    this.draw();
    return direction && Promise.resolve();
  }

  private async handleOk(isRepeat: boolean): Promise<void> {
    const { highlight } = this.state;
    this.hasOk ||= !isRepeat;
    const repeats = this.hasOk && REPEATING.includes(this.state.keyAt(highlight)?.does);
    if (!isRepeat || repeats) await this.press(highlight);
  }

  private async press(position: KeyPosition): Promise<void> {
    const key = this.state.press(position);
    this.draw();
    if (key) await this.onPress(key);
  }

  private draw(): void {
    this.page.show({ ...this.state.view, edge: this.edge });
  }
}
