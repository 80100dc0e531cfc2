import { Code, MullionError } from '../../../common/codes.ts';
import { ignored } from '../../core/api/handlers.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { focusOf } from '../../core/scene/scene.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { obstacleOf } from './rules.ts';
import { Sleeper, UNLOADED } from './sleeper.ts';
import { Unseen } from './unseen.ts';

export function start(core: Core, _config: unknown, saved: number[] = []): Running<number[]> {
  const { store, widgets, compositor } = core;
  const restored = new Set(saved);
  const sleepers = new WeakMap<Widget, Sleeper>();
  const sleeperOf = ({ stack }: Widget): Sleeper | undefined => sleepers.get(stack.bottom);
  const unseen = new Unseen(core, async (widget) => {
    // Somebody may be waiting for that load's event.
    if (widget.page.state.is === 'loading') return false;
    return (await sleeperOf(widget)?.hibernate('unseen')) === undefined;
  });

  // Real keys go straight to the focused page, so one that has no process hears none.
  compositor.on('input', () => {
    const { scene } = store;
    if (scene.display.isOn) void widgets.find(focusOf(scene) ?? 0)?.page.wake();
  });

  return {
    calls: {
      async hibernate({ id }) {
        const widget = widgets.get(id);
        if (widget.page.isUnloaded) return ignored(`id ${id} hibernates already.`);
        const obstacle = await sleeperOf(widget)?.hibernate('call');
        if (obstacle === undefined) return;
        throw new MullionError(Code.ERR_SYSTEM_ERROR, `id ${id} cannot hibernate: it ${obstacle}.`);
      },
    },
    onWidget(widget) {
      sleepers.set(widget, new Sleeper(core, widget));
      unseen.follow(widget);
      if (restored.delete(widget.id)) widget.page.endProcess(UNLOADED, 'unloaded');
    },
    adjustSurfaces: (widget, surfaces) => sleepers.get(widget)?.adjust(surfaces) ?? surfaces,
    freeMemory() {
      const awake = unseen.longestFirst();
      if (awake.some((widget) => sleeperOf(widget)?.falling !== undefined)) return;
      const next = awake.find((widget) => obstacleOf(core, widget, 'memory') === undefined);
      if (next) void sleeperOf(next)?.hibernate('memory');
    },
    save: () => widgets.all().flatMap(({ id, page }) => (page.isUnloaded ? id : [])),
  };
}
