import type { KeyCap } from '../../../common/built-in-pages.ts';
import type { Field, Query, Report } from '../../../common/remote-messages.ts';
import type { Core } from '../../core/core.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { focusWindow, showWindow } from '../../core/scene/changes.ts';
import { findWidget, findWindow, focusOf } from '../../core/scene/scene.ts';
import type { Sender } from '../../core/widgets/frame-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { Components } from './components.ts';
import { FieldKeyboard } from './field-keyboard.ts';
import { FieldSearch, isWithinReach } from './field-search.ts';
import type { Keyboard, KeyboardOptions } from './keyboard.ts';
import { followField, isKeyboard } from './scene.ts';
import { Selection } from './selection.ts';
import type { Config } from './settings.ts';
import { endsEditing, strokesOf } from './strokes.ts';

export type KeyboardReport = Extract<Report, { is: `field-${string}` | 'suggestions' }>;
export type KeyboardSettings = Pick<Config['keyboard'], 'enabled' | 'recenter'>;

/** Opens a keyboard when the viewer selects a field, types what is pressed on it, and closes it. */
export class VirtualKeyboard {
  readonly components: Components;
  readonly fieldKeyboard: FieldKeyboard;
  /** Resolves when the screen shows the keyboard's last opening or closing. */
  settled: Promise<unknown> = Promise.resolve();

  /** The selected field, with the keyboard that serves it, which may be a component. */
  private open?: { selection: Selection; keyboard: Keyboard; field: Field };
  private selections = 0;
  private readonly search: FieldSearch;

  constructor(
    private readonly core: Core,
    options: KeyboardOptions,
    private settings: KeyboardSettings,
  ) {
    this.components = new Components(options, (key, id) => this.pressOnComponent(key, id));
    this.fieldKeyboard = new FieldKeyboard(core.store, options, (key) => this.pressForField(key));
    this.search = new FieldSearch(core, {
      isWanted: () => this.settings.enabled,
      isReady: () => this.fieldKeyboard.keyboard !== undefined,
    });
    core.store.on('changed', () => {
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
    if (enabled) this.search.look();
    else this.fieldKeyboard.dispose();
    this.search.restart();
    await this.core.store.change((scene) => ({
      ...scene,
      activeField: scene.activeField && { ...scene.activeField, recenter },
    }));
  }

  /** Undefined if no keyboard wants the key. */
  handleKey(key: KeyDefinition, isRepeat: boolean): Promise<void> | undefined {
    const { scene } = this.core.store;
    const focus = focusOf(scene);
    // A dialog's buttons need the arrows.
    const hasDialog = findWidget(scene, focus)?.hasDialog;
    const keyboard =
      this.open?.keyboard ?? (hasDialog ? undefined : this.components.keyboardFor(scene, focus));
    return keyboard?.handleKey(key, isRepeat);
  }

  /** Returns whether a keyboard is now open for the field. */
  async select(
    { by, field, box }: Extract<Query, { is: 'select' }>,
    from: Sender,
  ): Promise<boolean> {
    const { store, compositor, keySender, preloadFrames } = this.core;
    if (
      by === 'focus'
        ? !this.open?.selection.isIn(from.frame)
        : by === 'ok' && keySender.isTyping(from.widget.window)
    )
      return false;
    // The shell may report the press later than the page does.
    if (!this.hasKeys(from.widget)) await compositor.settle();
    if (!this.hasKeys(from.widget)) return false;
    const component = this.components.keyboardFor(store.scene, from.widget.id);
    if (!component && !this.settings.enabled) return false;

    const selection = new Selection(from, preloadFrames, this.close);
    this.open?.selection.end(selection);
    this.selections++;
    component?.startFor(field);
    const keyboard = component ?? this.fieldKeyboard.prepareFor(field);
    this.open = { selection, keyboard, field };
    this.handleBox(from, box);
    if (!component && !store.scene.activeField) this.settled = this.reveal(selection, keyboard);
    return true;
  }

  handleReport(report: KeyboardReport, from: Sender): void {
    if (report.is === 'field-box') this.handleBox(from, report.box);
    else if (report.is === 'field-left') void this.closeAfterClick(from);
    else if (report.is === 'suggestions') {
      if (this.open?.selection.isIn(from.frame)) this.open.keyboard.suggest(report.choices);
    } else if (this.settings.enabled && !this.open) this.prepareKeyboard(report.field, from.widget);
  }

  freeMemory(): void {
    if (!this.isForField()) this.fieldKeyboard.dispose();
  }

  dispose(): void {
    this.search.stop();
    this.open?.selection.end();
    this.open = undefined;
    this.components.follow({ windows: [] });
    this.fieldKeyboard.dispose();
  }

  private isForField(): boolean {
    return this.open !== undefined && this.open.keyboard === this.fieldKeyboard.keyboard;
  }

  private hasKeys({ id, window }: Widget): boolean {
    const { store, widgets } = this.core;
    return focusOf(store.scene) === id && widgets.withKeys(id)?.window === window;
  }

  private prepareKeyboard(field: Field, widget: Widget): void {
    const { id } = widget;
    const { scene } = this.core.store;
    if (!isWithinReach(scene, widget) || this.core.hooks.all('isMemoryLow').some((is) => is()))
      return;
    const isServed = this.components.keyboardFor(scene, id) !== undefined;
    if (findWindow(scene, id)?.focusable && !isServed) this.fieldKeyboard.prepareFor(field);
  }

  /** The keyboard and the widgets' new positions appear in one frame. */
  private async reveal(selection: Selection, keyboard: Keyboard): Promise<void> {
    await keyboard.page.untilPainted();
    if (this.open?.selection !== selection) return;
    const { recenter } = this.settings;
    await this.core.store.change((scene) => ({
      ...scene,
      activeField: { widget: selection.target.id, field: selection.rectangle, recenter },
    }));
  }

  private handleBox({ frame }: Sender, box: Extract<Report, { is: 'field-box' }>['box']): void {
    const { store } = this.core;
    const selection = this.open?.selection;
    if (!selection?.handleBox(frame, box) || !store.scene.activeField) return;
    const next = followField(store.scene, selection.rectangle);
    if (next !== store.scene) this.settled = store.change(() => next);
  }

  /**
   * Waits for the release: a widget that moved back under a pressed button would lose the click.
   */
  private async closeAfterClick({ frame }: Sender): Promise<void> {
    const { selections } = this;
    if (!this.open?.selection.isIn(frame)) return;
    await this.core.compositor.untilReleased();
    if (selections === this.selections) this.close();
  }

  private readonly closeIfAbandoned = (): void => {
    if (!this.open) return;
    const { selection, keyboard } = this.open;
    const isServed =
      this.isForField() ||
      this.components.keyboardFor(this.core.store.scene, selection.target.id) === keyboard;
    if (!isServed || !this.hasKeys(selection.target)) this.close();
  };

  private readonly close = (): void => {
    const { store } = this.core;
    const { open } = this;
    this.open = undefined;
    open?.selection.end();
    // A component stays on the screen.
    open?.keyboard.suggest(undefined);
    if (store.scene.activeField)
      this.settled = store.change((scene) => ({ ...scene, activeField: undefined }));
    // The same field is the likeliest to be next.
    if (open && open.keyboard === this.fieldKeyboard.keyboard)
      this.fieldKeyboard.prepareFor(open.field);
  };

  private async type(key: KeyCap, id: number | undefined): Promise<void> {
    if (key.does === 'next') await this.open?.selection.send({ is: 'next-field' });
    if (key.id !== undefined)
      await this.open?.selection.send({ is: 'picked', picked: { is: 'suggestion', id: key.id } });
    if (id !== undefined) await this.core.keySender.type(id, strokesOf(key, this.open?.field));
  }

  private async pressForField(key: KeyCap): Promise<void> {
    const id = this.open?.selection.target.id;
    const typed = this.type(key, id);
    if (endsEditing(key)) this.close();
    await typed;
  }

  /**
   * A component is hidden, not closed, when the viewer is done, since the middleware holds its id.
   */
  private async pressOnComponent(key: KeyCap, id: number): Promise<void> {
    const { store } = this.core;
    const component = findWindow(store.scene, id);
    const parent = isKeyboard(component) ? component.owner : undefined;
    if (parent && focusOf(store.scene) !== parent)
      void store.change((scene) => focusWindow(scene, parent));
    const typed = this.type(key, parent || focusOf(store.scene));
    if (endsEditing(key) && parent !== undefined)
      await store.change((scene) => showWindow(scene, id, false));
    await typed;
  }
}
