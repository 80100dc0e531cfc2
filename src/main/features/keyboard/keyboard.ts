import * as z from 'zod';
import type { Size } from '../../../common/geometry.ts';
import type { KeyboardView, KeyCap, KeyPosition, Language } from '../../../common/own-pages.ts';
import { directionOfKey, type Field } from '../../../common/remote-messages.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { OwnPage } from '../../platform/electron/built-in-page.ts';
import type { Windows } from '../../platform/electron/windows.ts';
import { KeyboardState } from './keyboard-state.ts';
import type { Layout } from './layouts.ts';

const POSITION = z.object({ row: z.int(), column: z.int() });
const REPEATING: KeyCap['does'][] = ['backspace', 'left', 'right', 'up', 'down'];

export interface BoardSettings {
  windows: Windows;
  layouts: readonly Layout[];
  language: Language;
}

/** One keyboard and its window. */
export class Board {
  readonly page: OwnPage<KeyboardView, KeyPosition>;

  private readonly state: KeyboardState;
  private edge: KeyboardView['edge'] = 'none';
  /** False while the OK that is held is the one that opened it. */
  private hasOk = false;

  constructor(
    private readonly settings: BoardSettings,
    size: Size,
    private readonly strike: (key: KeyCap) => Promise<void>,
  ) {
    this.state = new KeyboardState(settings.layouts);
    this.page = new OwnPage(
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

  lieAt(edge: KeyboardView['edge']): void {
    this.edge = edge;
    this.draw();
  }

  /** Undefined for a key that is not for it. */
  take({ key, text, isTyped }: KeyDefinition, isRepeat: boolean): Promise<void> | undefined {
    if (isTyped) return;
    const direction = directionOfKey(key);
    if (key === 'Enter') return this.takeOk(isRepeat);
    if (['BrowserBack', 'GoBack', 'Escape'].includes(key))
      return this.strike({ does: 'done', width: 0 });
    if (direction) this.state.move(direction);
    else if (text !== undefined) this.state.handleTypingBeside();
    this.draw();
    return direction && Promise.resolve();
  }

  private async takeOk(isRepeat: boolean): Promise<void> {
    const { highlight } = this.state;
    this.hasOk ||= !isRepeat;
    const repeats = this.hasOk && REPEATING.includes(this.state.keyAt(highlight)?.does);
    if (!isRepeat || repeats) await this.press(highlight);
  }

  private async press(position: KeyPosition): Promise<void> {
    const key = this.state.press(position);
    this.draw();
    if (key) await this.strike(key);
  }

  private draw(): void {
    this.page.show({ ...this.state.view, language: this.settings.language, edge: this.edge });
  }
}
