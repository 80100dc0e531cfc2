import type { Query } from '../../../common/remote-messages.ts';
import type { Core } from '../core.ts';
import { focusOf } from '../scene/scene.ts';
import type { Sender } from '../widgets/frame-messages.ts';
import type { Widget } from '../widgets/widget.ts';
import { ignoresBack } from './canvas-back.ts';
import { keyOfName } from './key-arguments.ts';
import type { KeyInput } from './key-router.ts';
import { settle } from './settle.ts';
import { isTvApp } from './tv-app.ts';

const ESCAPE = keyOfName('Escape');
/** Back leaves any page but a TV app's once it is held for this long. */
const HOLD_MS = 1500;

interface Press {
  /** The page's index in its history when the key went down. */
  index: number;
  isSeen: boolean;
  /** Ends when the page has had Escape, and has said what came of it. */
  escape?: Promise<void>;
}

type Dependencies = Pick<Core, 'store' | 'hooks' | 'widgets' | 'keySender'>;

/** Passes keys on to the focused window, and goes back when its page lets the back key pass. */
export class Back {
  private readonly presses = new WeakMap<Widget['page'], Press>();
  /** The key is down. `page` is the one to leave, until that has been left. */
  private held?: { since: number; page?: Widget['page'] };

  constructor(
    private readonly core: Dependencies,
    private readonly goesBack: boolean,
  ) {}

  readonly deliver = async ({ key, action, modifiers = 0 }: KeyInput): Promise<boolean> => {
    const { store, widgets, keySender } = this.core;
    const id = focusOf(store.scene);
    const isBack = ['BrowserBack', 'GoBack'].includes(key.key) && modifiers === 0;
    if (!isBack || action !== 'down') this.held = undefined;
    const target = isBack && action !== 'up' ? widgets.withKeys(id) : undefined;
    if (!target || isTvApp(this.core, target)) {
      if (target?.window.contents.isCrashed()) this.goBack(target);
      // Of a TV app's documents, only a PDF asks to be left.
      else if (target)
        this.presses.set(target.page, { index: target.page.historyIndex, isSeen: true });
      return keySender.send(id, key, action, modifiers);
    }
    if (this.held) {
      this.leaveIfHeld(target, this.held);
      return keySender.send(id, key, action);
    }
    if (action === 'down') this.held = { since: performance.now(), page: target.page };
    // A popup that waits for its first page has no scripts, so nothing there would see the key.
    if (!target.isChrome && target.page.isAwaited) {
      this.goBack(target);
      return true;
    }

    const press: Press = { index: target.page.historyIndex, isSeen: false };
    this.presses.set(target.page, press);
    const isDelivered = await keySender.send(id, key, action);
    await press.escape;
    const { contents, devTools } = target.window;
    if (press.isSeen || contents.isDestroyed()) return isDelivered;
    if (contents.isCrashed()) this.goBack(target);
    // A <select>'s popup took the back key, and closes only on Escape.
    else if (!devTools.isLate) await keySender.send(id, ESCAPE);
    return isDelivered;
  };

  async handleQuery({ step }: Extract<Query, { is: 'back' }>, from: Sender): Promise<void> {
    const { widget: target } = from;
    const press = this.presses.get(target.page);
    if (!press) return;
    press.isSeen = true;
    if (step === 'seen') return;
    if (step === 'escape') {
      press.escape ??= this.core.keySender.send(target.id, ESCAPE).then(() => settle(from));
      return;
    }
    this.presses.delete(target.page);
    const offerToLeave = (): void => {
      if (this.goesBack && target.page.canGo(-1))
        this.core.hooks.showNotice(target.id, { is: 'leave' });
    };
    const isUnhandled =
      step === 'unhandled' ||
      (await ignoresBack(target.window, step === 'canvas-again', offerToLeave));
    // A page that has called history.back() has handled the key.
    if (isUnhandled && target.page.historyIndex === press.index) this.goBack(target);
  }

  private leaveIfHeld(target: Widget, held: NonNullable<Back['held']>): void {
    if (held.page === target.page && performance.now() - held.since >= HOLD_MS) this.goBack(target);
  }

  private goBack({ page }: Widget): void {
    if (this.held) this.held.page = undefined;
    if (this.goesBack) page.go(-1);
  }
}
