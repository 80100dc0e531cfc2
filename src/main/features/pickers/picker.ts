import { app } from 'electron';
import type { PickerView } from '../../../common/built-in-pages.ts';
import type { PickerQuery, PickerReport } from '../../../common/picker-messages.ts';
import { mirrorKey, type Catalogue } from '../../../common/texts.ts';
import type { Core } from '../../core/core.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { isTvApp } from '../../core/input/tv-app.ts';
import { focusOf, type Scene } from '../../core/scene/scene.ts';
import type { Sender } from '../../core/widgets/frame-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { sendCommand, sendCommandAndWait, watchFrame } from '../../platform/electron/frames.ts';
import { DateState } from './date-state.ts';
import { ListState } from './list-state.ts';
import type { Outcome, PickerState } from './picker-state.ts';
import { PickerWindow } from './picker-window.ts';

const CANCEL_KEYS = ['BrowserBack', 'GoBack', 'Escape'];

interface Open extends Sender {
  control: PickerQuery['control'];
  state: PickerState;
  stopWatching: () => void;
}

const localNow = (): number => Date.now() - new Date().getTimezoneOffset() * 60_000;

/** Opens for a frame's control, takes the viewer's keys, and tells the frame what was picked. */
export class Picker {
  /** Resolves when the screen shows the last opening or closing, and the page has what was picked. */
  settled: Promise<unknown> = Promise.resolve();

  private readonly window: PickerWindow;
  private current?: Open;
  private repeats = 0;

  constructor(private readonly core: Core) {
    this.window = new PickerWindow(core, (action) => {
      if (this.current) this.apply(this.current, this.current.state.act(action));
    });
  }

  get isOpen(): boolean {
    return this.current !== undefined;
  }

  /** Returns whether the picker is now open for the control. */
  async open({ by, control }: PickerQuery, from: Sender): Promise<boolean> {
    const { core } = this;
    const { widget, frame } = from;
    if (isTvApp(core, widget) || (by === 'key' && core.keySender.isTyping(widget.window)))
      return false;
    // The shell may report a press later than the page does.
    if (!this.hasKeys(widget)) await core.compositor.settle();
    if (!this.hasKeys(widget)) return false;

    if (this.current?.frame !== frame) this.close();
    this.current?.stopWatching();
    const state =
      'choices' in control
        ? new ListState(control)
        : new DateState(control, this.locale, localNow(), this.direction);
    const stopWatching = watchFrame(widget.window.contents, frame, this.close);
    this.current = { ...from, control, state, stopWatching };
    this.settled = this.window.show(this.viewOf(this.current));
    return true;
  }

  handleReport(report: PickerReport, { frame }: Sender): void {
    const { current } = this;
    if (current?.frame !== frame) return;
    if (report.is === 'picker-left') this.close();
    else if (
      current.state instanceof ListState &&
      (report.is === 'suggestions') === (current.control.type === 'suggestions')
    ) {
      current.state.update(report.choices);
      this.apply(current, { closes: report.is === 'suggestions' && report.choices.length === 0 });
    }
  }

  /** Undefined for a key that goes on to the page. */
  handleKey(key: KeyDefinition, isRepeat: boolean): Promise<void> | undefined {
    const { current } = this;
    if (!current) return;
    this.repeats = isRepeat ? this.repeats + 1 : 0;
    // The OK that opened the picker may still be held.
    if (isRepeat && key.key === 'Enter') return Promise.resolve();
    const outcome = CANCEL_KEYS.includes(key.key)
      ? { closes: true }
      : current.state.handleKey({ ...key, key: mirrorKey(key.key, this.direction) }, this.repeats);
    this.apply(current, outcome);
    return outcome.passes ? undefined : Promise.resolve();
  }

  /** Called by the reconciler for each change of the scene. */
  follow(scene: Scene): Promise<void> | undefined {
    // Closing changes the scene again, which must wait until this change is reconciled.
    if (this.current) queueMicrotask(this.closeIfAbandoned);
    return this.window.follow(scene);
  }

  dispose(): void {
    this.current?.stopWatching();
    this.current = undefined;
    this.window.dispose();
  }

  /** Chromium's locale orders the date in the field itself, but is English on most boxes. */
  private get locale(): string {
    const [own, { language }] = [app.getLocale(), this.core.appearance];
    return language === '' || own.startsWith(`${language}-`) ? own : language;
  }

  private get direction(): Catalogue['direction'] {
    return this.core.appearance.catalogue.direction;
  }

  private viewOf({ control, state }: Open): PickerView {
    return { ...state.view, label: control.label };
  }

  private hasKeys({ id, window }: Widget): boolean {
    const { store, widgets } = this.core;
    return focusOf(store.scene) === id && widgets.withKeys(id)?.window === window;
  }

  /** The picker closes first, since the page may answer a change by opening the next one. */
  private apply(open: Open, { picked, closes }: Outcome): void {
    if (closes) this.close();
    else this.window.draw(this.viewOf(open));
    if (!picked) return;
    const sent = sendCommandAndWait(open.frame, { is: 'picked', picked }).catch(() => undefined);
    this.settled = Promise.all([this.settled, open.widget.window.devTools.waitBriefly(sent)]);
  }

  private readonly closeIfAbandoned = (): void => {
    if (this.current && !this.hasKeys(this.current.widget)) this.close();
  };

  private readonly close = (): void => {
    const { current } = this;
    if (!current) return;
    this.current = undefined;
    current.stopWatching();
    sendCommand(current.frame, { is: 'end-picking' });
    this.settled = this.window.hide();
  };
}
