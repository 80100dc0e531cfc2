import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { MemoryKeeper } from './keeper.ts';
import type { Config } from './settings.ts';

export function start(core: Core, config: Config): Running {
  const keeper = new MemoryKeeper({ ...core, config });
  return {
    checkNewWindow() {
      keeper.checkRoomForWidget();
    },
    isMemoryLow: () => keeper.isLow,
    problems: () => keeper.problems(),
    open: keeper.watch,
  };
}
