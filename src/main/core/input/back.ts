import type { Query } from '../../../common/remote-messages.ts';
import type { Core } from '../core.ts';
import { focusOf } from '../scene/scene.ts';
import type { Widget } from '../widgets/widget.ts';
import { keyOfName } from './key-arguments.ts';
import type { KeyInput } from './key-router.ts';
import { isTvApp } from './tv-app.ts';

const ESCAPE = keyOfName('Escape');

interface Press {
  /** The page's index in its history when the key went down. */
  index: number;
  isSeen: boolean;
}

type Dependencies = Pick<Core, 'store' | 'hooks' | 'widgets' | 'keySender'>;

/** Passes keys on to the focused window, and goes back when its page lets the back key pass. */
export class Back {
  private readonly presses = new WeakMap<Widget['page'], Press>();

  constructor(
    private readonly core: Dependencies,
    private readonly goesBack: boolean,
  ) {}

  readonly deliver = async ({ key, action, modifiers = 0 }: KeyInput): Promise<boolean> => {
    const { store, widgets, keySender } = this.core;
    const id = focusOf(store.scene);
    const isBack =
      ['BrowserBack', 'GoBack'].includes(key.key) && action !== 'up' && modifiers === 0;
    const target = isBack ? widgets.withKeys(id) : undefined;
    if (!target) return keySender.send(id, key, action, modifiers);

    const press = { index: target.page.historyIndex, isSeen: false };
    this.presses.set(target.page, press);
    const isDelivered = await keySender.send(id, key, action);
    const { contents, devTools } = target.window;
    if (press.isSeen || contents.isDestroyed()) return isDelivered;
    if (contents.isCrashed()) this.goBack(target);
    // A <select>'s popup took the back key, and closes only on Escape.
    else if (!devTools.isLate && !isTvApp(this.core, target)) await keySender.send(id, ESCAPE);
    return isDelivered;
  };

  handleQuery({ step }: Extract<Query, { is: 'back' }>, target: Widget): void {
    const press = this.presses.get(target.page);
    if (!press) return;
    press.isSeen = true;
    if (step === 'seen') return;
    this.presses.delete(target.page);
    if (step === 'escape') void this.core.keySender.send(target.id, ESCAPE);
    // A page that has called history.back() has handled the key.
    else if (target.page.historyIndex === press.index) this.goBack(target);
  }

  private goBack({ page }: Widget): void {
    if (this.goesBack) page.go(-1);
  }
}
