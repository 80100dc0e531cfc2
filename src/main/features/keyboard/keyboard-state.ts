import type { KeyboardView, KeyCap, KeyPosition, Shift } from '../../../common/built-in-pages.ts';
import type { Direction, Field } from '../../../common/remote-messages.ts';
import { isPad, rowsOf, type Page } from './key-rows.ts';
import type { Layout } from './layouts.ts';
import { suggestionRows } from './suggestion-rows.ts';

const PLAIN_FIELD: Field = { kind: 'text', action: 'go' };

const NEXT_SHIFT = { off: 'once', once: 'locked', locked: 'off' } as const;

const wrap = (index: number, length: number): number => (index + length) % length;

const centresOf = (row: readonly KeyCap[]): number[] =>
  row.map(({ width }, column) => row.slice(0, column).reduce((x, key) => x + key.width, width / 2));

/** One keyboard's state. The keyboard's page only draws it, so no key waits for that page. */
export class KeyboardState {
  private field = PLAIN_FIELD;
  private page: Page = 'letters';
  private shift: Shift = 'off';
  private layout = 0;
  /** The highlight. It keeps its x across a wide key, so that it comes out in the same column. */
  private row = 0;
  private x = 0;
  /** Whoever types by other means expects OK to be Enter. */
  private isTypedBeside = false;
  /** The rows of suggestions, of which the first lies above the keys. */
  private suggestions: KeyCap[][] = [];

  constructor(private layouts: readonly Layout[]) {
    this.startFor(PLAIN_FIELD);
  }

  get view(): Omit<KeyboardView, 'edge'> {
    const { rows, highlight, shift } = this;
    return { rows, highlight, shift, isSecret: this.field.kind === 'password' };
  }

  get highlight(): KeyPosition {
    const keys = this.rows[this.row] ?? [];
    const column = centresOf(keys).findIndex(
      (centre, at) => this.x < centre + (keys[at]?.width ?? 0) / 2,
    );
    return { row: this.row, column: column < 0 ? keys.length - 1 : column };
  }

  private get rows(): KeyCap[][] {
    const { field, page, layouts, isTypedBeside } = this;
    const layout = layouts[this.layout];
    if (!layout) return [];
    const action = isTypedBeside && field.action === 'next' ? 'go' : field.action;
    const state = { page, layout, isShifted: this.shift !== 'off', hasLayouts: layouts.length > 1 };
    return [...this.suggestions.slice(0, 1), ...rowsOf({ ...state, field: { ...field, action } })];
  }

  /** Resets the keyboard for a field, but keeps the viewer's choice of layout. */
  startFor(field: Field): void {
    this.field = field;
    this.page = 'letters';
    this.shift = 'off';
    this.isTypedBeside = false;
    this.suggestions = [];
    this.goTo(isPad(field) ? { row: 0, column: 0 } : { row: 1, column: 1 });
    this.suggest(field.suggestions);
  }

  /** Goes to the first of these, whichever the viewer had chosen. */
  offer(layouts: readonly Layout[]): void {
    this.layouts = layouts;
    this.layout = 0;
    this.page = 'letters';
    this.row = Math.min(this.row, this.rows.length - 1);
  }

  /** The highlight stays on its key as the row of suggestions comes or goes. */
  suggest(suggestions: Field['suggestions']): void {
    const before = this.rows.length;
    this.suggestions = suggestions ? suggestionRows(suggestions) : [];
    this.row = Math.max(0, this.row + this.rows.length - before);
  }

  /** Moves the highlight, which wraps around at each edge. */
  move(direction: Direction): void {
    const { rows, highlight } = this;
    const step = direction === 'down' || direction === 'right' ? 1 : -1;
    this.isTypedBeside = false;
    if (direction === 'up' || direction === 'down') this.row = wrap(this.row + step, rows.length);
    else
      this.goTo({
        ...highlight,
        column: wrap(highlight.column + step, rows[this.row]?.length ?? 1),
      });
  }

  handleTypingBeside(): void {
    this.isTypedBeside = true;
    this.goToLastKey();
  }

  keyAt({ row, column }: KeyPosition): KeyCap | undefined {
    return this.rows[row]?.[column];
  }

  /** Returns the key, unless all that it does is change the keyboard. */
  press(position: KeyPosition): KeyCap | undefined {
    const key = this.keyAt(position);
    if (!key) return;
    const { row, column } = this.highlight;
    if (position.row !== row || position.column !== column) this.goTo(position);
    switch (key.does) {
      case 'shift':
        this.shift =
          this.page === 'symbols' && this.shift !== 'off' ? 'off' : NEXT_SHIFT[this.shift];
        return;
      case 'more':
        this.suggestions = [...this.suggestions.slice(1), ...this.suggestions.slice(0, 1)];
        return;
      case 'suggestion':
        if (key.id !== undefined) this.goToLastKey();
        return key;
      case 'layout':
        this.layout = wrap(this.layout + 1, this.layouts.length);
        this.page = 'letters';
        return;
      case 'letters':
      case 'symbols':
      case 'accents':
        if (key.does === 'symbols' || this.page === 'symbols') this.shift = 'off';
        this.page = key.does;
        return;
      default:
        if (!key.does && this.shift === 'once') this.shift = 'off';
        return key;
    }
  }

  private goToLastKey(): void {
    const { rows } = this;
    this.goTo({ row: rows.length - 1, column: (rows.at(-1)?.length ?? 1) - 1 });
  }

  private goTo({ row, column }: KeyPosition): void {
    this.row = row;
    this.x = centresOf(this.rows[row] ?? [])[column] ?? 0;
  }
}
