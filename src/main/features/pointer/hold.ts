import type { WebFrameMain } from 'electron';
import { partOf, type Rectangle } from '../../../common/geometry.ts';
import type { HeldOkQuery } from '../../../common/remote-messages.ts';
import type { Core } from '../../core/core.ts';
import type { KeyInput } from '../../core/input/key-router.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { focusOf } from '../../core/scene/scene.ts';
import type { Sender } from '../../core/widgets/frame-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { isGone, sendCommandAndWait } from '../../platform/electron/frames.ts';
import { canPointIn } from './pointer.ts';

interface Press {
  widget: Widget;
  url: string;
  key: KeyDefinition;
  /**
   * - `unseen`: no frame has had the key yet, and none will if the focused one runs no scripts.
   * - `seen`: the page's listeners are running.
   * - `kept`: the page has left the key alone, and the frame keeps back its default.
   * - `passed`: likewise, but the page gave the frame no chance to keep anything back.
   * - `taken`: the key is the page's, up to its release.
   * - `spent`: the key has had its effect, and the page gets no more of it.
   */
  state: 'unseen' | 'seen' | 'kept' | 'passed' | 'taken' | 'spent';
  timer: NodeJS.Timeout;
  isDue?: boolean;
  /** The focused element's box, in fractions of that frame. */
  focus?: { frame: WebFrameMain; box: Rectangle };
}

/** Gets where the focused element is, relative to the widget's corner. */
type StartPointer = (id: number, focus: Promise<Rectangle | undefined>) => void;

/**
 * Tells a held OK from a short one. The page gets the key as it goes down, but what Chromium does
 * with it waits for the release, when the key is sent again.
 */
export class Hold {
  private press?: Press;
  /** Whether a key that was sent again has yet to reach a frame. */
  private isResent = false;
  private located?: Press['focus'];

  constructor(
    private readonly core: Core,
    private readonly holdMs: number,
    private readonly startPointer: StartPointer,
  ) {}

  /** Returns undefined for a key that is to go on to the window. */
  handleKey({ key, action, modifiers }: KeyInput, isRepeat: boolean): Promise<void> | undefined {
    if (key.key !== 'Enter') {
      // A fast hand presses the next key before it has let go of OK.
      if (action !== 'up') void this.finish();
      return;
    }
    const ifSpent = this.press?.state === 'spent' ? Promise.resolve() : undefined;
    if (action === 'down' && isRepeat) return ifSpent;
    const resent = this.finish();
    this.press = action === 'down' && !modifiers ? this.begin(key) : undefined;
    return action === 'up' ? (resent ?? ifSpent) : undefined;
  }

  answer({ step, box }: HeldOkQuery, { widget, frame }: Sender): boolean {
    const { press, isResent } = this;
    if (step === 'again' || step === 'seen') this.isResent = false;
    if (step === 'again') return isResent;
    if (step === 'located' && box) this.located = { frame, box };
    if (step === 'located' || press?.widget.window !== widget.window) return false;
    if (press.state === 'taken' || press.state === 'spent') return false;
    if (step === 'seen') {
      if (press.state === 'unseen') press.state = 'seen';
      return true;
    }
    press.state = step;
    press.focus = box && { frame, box };
    if (press.isDue) this.start(press);
    return true;
  }

  private begin(key: KeyDefinition): Press | undefined {
    const { store, widgets } = this.core;
    const widget = widgets.withKeys(focusOf(store.scene));
    if (!widget || !canPointIn(this.core, widget.id)) return;
    const timer = setTimeout(() => void this.handleDue(press), this.holdMs);
    const press: Press = { widget, url: widget.page.url, key, state: 'unseen', timer };
    return press;
  }

  /** The key is not held after all. Returns undefined unless it is sent again. */
  private finish(): Promise<void> | undefined {
    const { press } = this;
    if (!press || press.state === 'spent') return;
    clearTimeout(press.timer);
    const isOwed = press.state === 'kept' && this.isStillThere(press);
    press.state = isOwed ? 'spent' : 'taken';
    if (!isOwed) return;
    this.isResent = true;
    this.core.keySender.forget(press.key);
    const ignore = (): void => undefined;
    return this.core.keySender.send(press.widget.id, press.key).then(ignore, ignore);
  }

  private isStillThere({ widget: { window, page }, url }: Press): boolean {
    const { store, widgets } = this.core;
    return widgets.withKeys(focusOf(store.scene))?.window === window && page.url === url;
  }

  private async handleDue(press: Press): Promise<void> {
    const { contents, devTools } = press.widget.window;
    // On a busy box, a release that came in time may still be on its way.
    await this.core.compositor.ping();
    await this.core.compositor.syncInput();
    if (press.state === 'unseen' && !contents.isDestroyed() && !contents.isCrashed())
      await devTools.waitBrieflyForInput(contents.mainFrame.executeJavaScript(''));
    press.isDue = true;
    // A busy page may yet take the key.
    if (press.state !== 'unseen' || !devTools.isLate) this.start(press);
  }

  private start(press: Press): void {
    const { id } = press.widget;
    if (!['unseen', 'kept', 'passed'].includes(press.state)) return;
    if (!this.isStillThere(press) || !canPointIn(this.core, id)) return;
    press.state = 'spent';
    this.core.keySender.forget(press.key);
    this.startPointer(id, this.locate(press));
  }

  /** Each frame passes the box outwards. */
  private async locate(press: Press): Promise<Rectangle | undefined> {
    const { devTools, shellWindow } = press.widget.window;
    for (let { focus } = press; focus && !isGone(focus.frame);) {
      const { frame, box } = focus;
      const parent = this.core.preloadFrames.nearestTo(frame.parent);
      if (!parent) return partOf(shellWindow.placement.area, box);
      await devTools.waitBriefly(sendCommandAndWait(parent, { is: 'locate', box }));
      focus = this.located?.frame === parent ? this.located : undefined;
    }
    return undefined;
  }
}
