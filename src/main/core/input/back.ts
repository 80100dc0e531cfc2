import type { Query } from '../../../common/remote-messages.ts';
import { focusOf } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widget } from '../widgets/widget.ts';
import type { Widgets } from '../widgets/widgets.ts';
import { keyOfName } from './key-arguments.ts';
import type { KeyInput } from './key-router.ts';
import type { KeySender } from './key-sender.ts';

const ESCAPE = keyOfName('Escape');

interface Press {
  /** In the history, as the key went down. */
  index: number;
  isSeen: boolean;
}

interface Parts {
  store: SceneStore;
  widgets: Widgets;
  keySender: KeySender;
}

/** Passes keys on to the focused window, and goes back when its page lets the back key pass. */
export class Back {
  private readonly presses = new WeakMap<Widget['page'], Press>();

  constructor(
    private readonly parts: Parts,
    private readonly goesBack: boolean,
  ) {}

  readonly deliver = async ({ key, action, modifiers = 0 }: KeyInput): Promise<boolean> => {
    const { store, widgets, keySender } = this.parts;
    const id = focusOf(store.scene);
    const isBack =
      ['BrowserBack', 'GoBack'].includes(key.key) && action !== 'up' && modifiers === 0;
    const pane = isBack ? widgets.withKeys(id) : undefined;
    if (!pane) return keySender.send(id, key, action, modifiers);

    const press = { index: pane.page.historyIndex, isSeen: false };
    this.presses.set(pane.page, press);
    const isDelivered = await keySender.send(id, key, action);
    const { contents, devTools } = pane.window;
    if (press.isSeen || contents.isDestroyed()) return isDelivered;
    if (contents.isCrashed()) this.goBack(pane);
    // A <select>'s popup has had it, and closes only on Escape.
    else if (!devTools.isLate) await keySender.send(id, ESCAPE);
    return isDelivered;
  };

  hear({ step }: Extract<Query, { is: 'back' }>, pane: Widget): void {
    const press = this.presses.get(pane.page);
    if (!press) return;
    press.isSeen = true;
    if (step === 'seen') return;
    this.presses.delete(pane.page);
    if (step === 'escape') void this.parts.keySender.send(pane.id, ESCAPE);
    // A page that has called history.back() has handled it.
    else if (pane.page.historyIndex === press.index) this.goBack(pane);
  }

  private goBack({ page }: Widget): void {
    if (this.goesBack) page.go(-1);
  }
}
