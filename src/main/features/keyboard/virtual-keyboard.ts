import type { KeyCap } from '../../../common/own-pages.ts';
import type { Field, Query, Report } from '../../../common/remote-messages.ts';
import type { Core } from '../../core/core.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { focusWindow, showWindow } from '../../core/scene/changes.ts';
import { findWidget, findWindow, focusOf } from '../../core/scene/scene.ts';
import type { Sender } from '../../core/widgets/frame-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { Components } from './components.ts';
import { FieldKeyboard } from './field-keyboard.ts';
import type { Board, BoardSettings } from './keyboard.ts';
import { followField, isKeyboard } from './scene.ts';
import { Selection } from './selection.ts';
import type { Config } from './settings.ts';
import { endsEntry, strokesOf } from './strokes.ts';

export type KeyboardSettings = Pick<Config['keyboard'], 'enabled' | 'recenter'>;

/** Opens a keyboard when the viewer selects a field, types what is struck on any, and closes it. */
export class VirtualKeyboard {
  readonly components: Components;
  readonly fieldKeyboard: FieldKeyboard;
  /** Resolves when the screen shows its last opening or closing. */
  settled: Promise<unknown> = Promise.resolve();

  /** With the keyboard that serves it, which may be a component. */
  private open?: { selection: Selection; board: Board; field: Field };
  private selections = 0;

  constructor(
    private readonly parts: Core,
    boards: BoardSettings,
    private settings: KeyboardSettings,
  ) {
    this.components = new Components(boards, (key, id) => this.strikeOnComponent(key, id));
    this.fieldKeyboard = new FieldKeyboard(parts.store, boards, (key) => this.strikeForField(key));
    parts.store.on('changed', () => {
      // Closing also moves the keyboard's window, which must wait until this change is reconciled.
      if (this.open) queueMicrotask(this.closeIfAbandoned);
    });
  }

  get currentSettings(): KeyboardSettings {
    const { enabled, recenter } = this.settings;
    return { enabled, recenter };
  }

  async configure({
    enabled,
    recenter = this.settings.recenter,
  }: Partial<KeyboardSettings> & { enabled: boolean }): Promise<void> {
    this.settings = { enabled, recenter };
    if (!enabled && this.isForField()) this.close();
    if (!enabled) this.fieldKeyboard.dispose();
    await this.parts.store.change((scene) => ({
      ...scene,
      entry: scene.entry && { ...scene.entry, recenter },
    }));
  }

  /** Undefined if no keyboard wants the key. */
  take(key: KeyDefinition, isRepeat: boolean): Promise<void> | undefined {
    const { scene } = this.parts.store;
    const focus = focusOf(scene);
    // A dialog's buttons need the arrows.
    const hasDialog = findWidget(scene, focus)?.hasDialog;
    const board =
      this.open?.board ?? (hasDialog ? undefined : this.components.boardFor(scene, focus));
    return board?.take(key, isRepeat);
  }

  /** Gives whether a keyboard is now open for the field. */
  async select(
    { by, field, box }: Extract<Query, { is: 'select' }>,
    from: Sender,
  ): Promise<boolean> {
    const { store, compositor, keySender, preloadFrames } = this.parts;
    if (
      by === 'focus'
        ? !this.open?.selection.isIn(from.frame)
        : by === 'ok' && keySender.isTyping(from.widget.window)
    )
      return false;
    // The shell's word of the press may come after the page's.
    if (!this.hasKeys(from.widget)) await compositor.settle();
    if (!this.hasKeys(from.widget)) return false;
    const component = this.components.boardFor(store.scene, from.widget.id);
    if (!component && !this.settings.enabled) return false;

    const selection = new Selection(from, preloadFrames, this.close);
    this.open?.selection.end(selection);
    this.selections++;
    component?.startFor(field);
    const board = component ?? this.fieldKeyboard.prepareFor(field);
    this.open = { selection, board, field };
    this.takeBox(from, box);
    if (!component && !store.scene.entry) this.settled = this.reveal(selection, board);
    return true;
  }

  hear(report: Report, from: Sender): void {
    if (report.is === 'field-box') this.takeBox(from, report.box);
    else if (report.is === 'field-left') void this.closeAfterClick(from);
    else if (this.settings.enabled && !this.open) this.foresee(report.field, from.widget);
  }

  dispose(): void {
    this.open?.selection.end();
    this.open = undefined;
    this.components.follow({ windows: [] });
    this.fieldKeyboard.dispose();
  }

  private isForField(): boolean {
    return this.open !== undefined && this.open.board === this.fieldKeyboard.board;
  }

  private hasKeys({ id, window }: Widget): boolean {
    const { store, widgets } = this.parts;
    return focusOf(store.scene) === id && widgets.withKeys(id)?.window === window;
  }

  private foresee(field: Field, { id }: Widget): void {
    const { scene } = this.parts.store;
    const isServed = this.components.boardFor(scene, id) !== undefined;
    if (findWindow(scene, id)?.focusable && !isServed) this.fieldKeyboard.prepareFor(field);
  }

  /** The keyboard and the widgets' new places appear in one frame. */
  private async reveal(selection: Selection, board: Board): Promise<void> {
    await board.page.untilPainted();
    if (this.open?.selection !== selection) return;
    const { recenter } = this.settings;
    await this.parts.store.change((scene) => ({
      ...scene,
      entry: { widget: selection.pane.id, field: selection.rectangle, recenter },
    }));
  }

  private takeBox({ frame }: Sender, box: Extract<Report, { is: 'field-box' }>['box']): void {
    const { store } = this.parts;
    const selection = this.open?.selection;
    if (!selection?.takeBox(frame, box) || !store.scene.entry) return;
    const next = followField(store.scene, selection.rectangle);
    if (next !== store.scene) this.settled = store.change(() => next);
  }

  /** A widget that moved back under a button that is down would lose the click. */
  private async closeAfterClick({ frame }: Sender): Promise<void> {
    const { selections } = this;
    if (!this.open?.selection.isIn(frame)) return;
    await this.parts.compositor.untilReleased();
    if (selections === this.selections) this.close();
  }

  private readonly closeIfAbandoned = (): void => {
    if (!this.open) return;
    const { selection, board } = this.open;
    const isServed =
      this.isForField() ||
      this.components.boardFor(this.parts.store.scene, selection.pane.id) === board;
    if (!isServed || !this.hasKeys(selection.pane)) this.close();
  };

  private readonly close = (): void => {
    const { store } = this.parts;
    const { open } = this;
    this.open = undefined;
    open?.selection.end();
    if (store.scene.entry) this.settled = store.change((scene) => ({ ...scene, entry: undefined }));
    // The same field is the likeliest to be next.
    if (open && open.board === this.fieldKeyboard.board) this.fieldKeyboard.prepareFor(open.field);
  };

  private async type(key: KeyCap, id: number | undefined): Promise<void> {
    if (key.does === 'next') await this.open?.selection.goToNextField();
    if (id !== undefined) await this.parts.keySender.type(id, strokesOf(key));
  }

  private async strikeForField(key: KeyCap): Promise<void> {
    const id = this.open?.selection.pane.id;
    const typed = this.type(key, id);
    if (endsEntry(key)) this.close();
    await typed;
  }

  /** It is hidden and not closed when the viewer is done, since its id is the middleware's. */
  private async strikeOnComponent(key: KeyCap, id: number): Promise<void> {
    const { store } = this.parts;
    const component = findWindow(store.scene, id);
    const parent = isKeyboard(component) ? component.owner : undefined;
    if (parent && focusOf(store.scene) !== parent)
      void store.change((scene) => focusWindow(scene, parent));
    const typed = this.type(key, parent || focusOf(store.scene));
    if (endsEntry(key) && parent !== undefined)
      await store.change((scene) => showWindow(scene, id, false));
    await typed;
  }
}
