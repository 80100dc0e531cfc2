import type { Finding } from '../../../common/health.ts';
import { backOff } from '../../../common/waiting.ts';
import type { Core } from '../../core/core.ts';
import { findWidget } from '../../core/scene/scene.ts';
import type { Widget } from '../../core/widgets/widget.ts';

export const FIRST_WAIT_MS = 15_000;
const MAX_WAIT_MS = 300_000;

/** A page that loads and stays white has not failed, yet its old picture covers it. So it is tried again. */
export class BlankPages {
  /** How often each has been tried again. */
  private readonly tries = new WeakMap<Widget, number>();

  constructor(private readonly core: Pick<Core, 'store' | 'widgets' | 'noteHealth'>) {}

  follow(widget: Widget): void {
    const { page, window } = widget;
    let timer: NodeJS.Timeout | undefined;
    const look = (): void => {
      if (!this.isCovered(widget) || page.state.is !== 'loaded') return;
      // A page that is out of sight draws nothing to judge it by.
      if (!window.isMapped) return void timer?.refresh();
      this.tries.set(widget, (this.tries.get(widget) ?? 0) + 1);
      this.core.noteHealth();
      page.reload();
    };
    page.on('settled', () => {
      clearTimeout(timer);
      timer = setTimeout(look, backOff(FIRST_WAIT_MS, MAX_WAIT_MS, this.tries.get(widget) ?? 0));
    });
    window.contents.on('destroyed', () => clearTimeout(timer));
  }

  /** Call it when the widget's picture goes. */
  forget(widget: Widget): void {
    this.tries.delete(widget);
  }

  problems(): Finding[] {
    return this.core.widgets
      .all()
      .filter((widget) => this.tries.has(widget) && this.isCovered(widget))
      .map(({ id }) => ({
        kind: 'page_failed',
        id,
        message: `Widget ${id} has a blank page, and shows its kept picture instead.`,
      }));
  }

  private isCovered({ id }: Widget): boolean {
    return findWidget(this.core.store.scene, id)?.keptPicture !== undefined;
  }
}
