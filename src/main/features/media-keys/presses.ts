import type { Query } from '../../../common/remote-messages.ts';

/** A page that is slower than this with a key has kept it. */
const MAX_WAIT_MS = 5000;
const MAX_PRESSES = 256;

export interface Press {
  widget: number | undefined;
  key: string;
  /** Whether a frame has got the key, and so will say what its page did with it. */
  isSeen: boolean;
  /** Takes the time at which the page got a key that it left alone, or nothing if it took the key. */
  settle: (leftAt?: number) => void;
}

/** The keys that are on their way through a page. A page can drive nothing without one. */
export class Presses {
  private readonly open = new Set<Press>();

  add(widget: number | undefined, key: string, then: (leftAt: number) => void): Press {
    const press: Press = {
      ...{ widget, key, isSeen: false },
      settle: (leftAt) => {
        clearTimeout(timer);
        if (this.open.delete(press) && leftAt !== undefined) then(leftAt);
      },
    };
    const timer = setTimeout(press.settle, MAX_WAIT_MS);
    if (this.open.size >= MAX_PRESSES) [...this.open][0]?.settle();
    this.open.add(press);
    return press;
  }

  handleQuery({ key, step, at }: Extract<Query, { is: 'media-key' }>, widget: number): void {
    const press = [...this.open].find(
      (one) => one.widget === widget && one.key === key && one.isSeen === (step !== 'seen'),
    );
    if (!press) return;
    if (step === 'seen') press.isSeen = true;
    else press.settle(step === 'unhandled' ? at : undefined);
  }
}
