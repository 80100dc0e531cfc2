import type { Finding } from '../../../../common/health.ts';
import type { Core } from '../../../core/core.ts';
import { isPageInSight } from '../../../core/scene/sight.ts';
import type { Widget } from '../../../core/widgets/widget.ts';
import type { Settings } from '../page-recovery.ts';
import { FrameHangWatch } from './hang-watch.ts';
import { FrameRecovery } from './recovery.ts';

/** Looks after the frames that are in another process than their page. */
export class FrameHealth {
  /** Has only the pages that have had such a frame. */
  private readonly watched = new Map<Widget, { recovery: FrameRecovery; hangs: FrameHangWatch }>();

  constructor(
    private readonly core: Pick<Core, 'store' | 'freezer' | 'hooks' | 'noteHealth'>,
    private readonly settings: Settings,
    /** How many heartbeats make `hang_ms`. */
    private readonly untilHung: number,
  ) {}

  follow(widget: Widget): void {
    const { core, settings, watched } = this;
    const { window } = widget;
    window.frameTargets.once('attached', (target) => {
      const recovery = new FrameRecovery(core, settings, widget);
      recovery.add(target);
      watched.set(widget, { recovery, hangs: new FrameHangWatch(core, widget, this.untilHung) });
      window.contents.on('destroyed', () => {
        watched.delete(widget);
        core.noteHealth();
      });
    });
  }

  heartbeat(): void {
    for (const { hangs } of this.watched.values()) void hangs.heartbeat();
  }

  problems(): Finding[] {
    return [...this.watched].flatMap(([widget, { recovery, hangs }]) => {
      const { id } = widget;
      const what = recovery.hasFailedFrame ? 'has crashed' : hangs.isLate && 'does not respond';
      if (!what || !isPageInSight(this.core.store.scene, widget)) return [];
      return { kind: 'frame_failed', id, message: `A frame of widget ${id} ${what}.` };
    });
  }
}
