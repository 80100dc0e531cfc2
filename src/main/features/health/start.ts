import { app } from 'electron';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { boxProblems } from './box.ts';
import { watchBrowserCrashes, watchBuiltInPages } from './crashes.ts';
import { DiskWatch } from './disks.ts';
import { HealthFile } from './health-file.ts';
import { Monitor } from './monitor.ts';
import { Pages } from './pages.ts';

export function start(core: Core): Running {
  const file = new HealthFile(core.run.dir);
  const monitor = new Monitor(core, file);
  const pages = new Pages(core, file.inherited);
  const disks = new DiskWatch(core);
  const sources = [
    () => boxProblems(core),
    () => pages.problems(),
    () => disks.problems(),
    watchBrowserCrashes(core),
    watchBuiltInPages(core),
  ];
  core.store.on('changed', monitor.readSoon);
  app.on('gpu-info-update', monitor.readSoon);

  return {
    calls: { getHealth: monitor.read },
    health: monitor.read,
    problems: () => sources.flatMap((source) => source()),
    onHealthNoted: monitor.readSoon,
    onWidget: (widget) => pages.follow(widget),
    open() {
      disks.start();
      monitor.open();
    },
    close() {
      disks.stop();
      monitor.close();
    },
  };
}
