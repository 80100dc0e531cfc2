import { app } from 'electron';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { signalProcesses } from '../../platform/electron/processes.ts';
import { stateOf } from '../../platform/linux/process-state.ts';
import { createBlame } from './blame.ts';
import { CheckWindow } from './check-window.ts';
import { PagePause } from './page-pause.ts';
import { PictureWatch } from './picture-watch.ts';
import { Reviver } from './reviver.ts';
import { SecondEnd } from './second-end.ts';
import { endStoppedServices } from './services.ts';
import { findZygotes, type Zygote } from './zygotes.ts';

/** A supervisor that is stopping restarts nothing, and gives this process 2 s to end cleanly. */
const KILL_WAIT_MS = 700;
const CURRENT_ELECTRON = 45;

export function start(core: Core): Running {
  const { compositor, windows } = core;
  const checkWindow = new CheckWindow(compositor);
  let zygotes: Zygote[] = [];
  let timer: NodeJS.Timeout | undefined;

  const watch = new PictureWatch(
    {
      untilDrawn: () => checkWindow.untilDrawn(),
      async askWeston() {
        const { count, isUnderWay } = await compositor.askRepaintState();
        // A desktop lets a window that it hides compose nothing.
        return { count, isUnderWay: isUnderWay && core.run.backend !== 'wayland' };
      },
      pingChromium: () => compositor.syncInput(),
      findGpuProcess: () => app.getAppMetrics().find(({ type, pid }) => type === 'GPU' && pid)?.pid,
      zygotes: () => zygotes,
      stateOf: (pid) => stateOf(pid)?.state,
      createBlame,
      kill: (pid) => signalProcesses([pid], 'SIGKILL'),
      restart(cause, part) {
        core.supervisor.restart(cause, part);
        // Until the supervisor has killed it, this process would go on to blame the pages.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, KILL_WAIT_MS);
      },
      noteHealth: core.noteHealth,
    },
    core.config.recovery.browser_hang_ms,
  );

  const reviver = new Reviver(watch, core.noteHealth);
  const pause = new PagePause();
  const secondEnd = new SecondEnd({
    isNeeded: () =>
      parseInt(process.versions.electron) < CURRENT_ELECTRON &&
      !app.getGPUFeatureStatus().gpu_compositing.startsWith('enabled'),
    pausePages: () => pause.begin([...windows.all].map(({ contents }) => contents)),
    endGpu: () =>
      watch.endGpu('The GPU process is ended once more, for pages that missed its end.', 'info'),
  });

  async function recoverWindows(): Promise<void> {
    checkWindow.replace();
    await watch.check();
    if (!(await secondEnd.noteGpuDraws())) return;
    for (const window of windows.all) void reviver.follow(window);
  }

  const handleGone = (_event: unknown, { type }: Electron.Details): void => {
    if (type !== 'GPU') return;
    watch.noteGpuEnded();
    secondEnd.noteGpuEnded();
    // Chromium has yet to tell its windows.
    setImmediate(() => void recoverWindows());
  };
  app.on('child-process-gone', handleGone);
  // Electron emits this before a page's own listeners run.
  app.prependListener('render-process-gone', () => watch.notePageEnded());

  return {
    async checkPicture() {
      const [isWell, wasStopped] = await Promise.all([watch.check(), endStoppedServices()]);
      return isWell && !wasStopped;
    },
    problems() {
      const message = watch.stall ?? reviver.stall;
      return message ? [{ kind: 'picture_stalled', message }] : [];
    },
    open() {
      zygotes = findZygotes();
      // The kernel sends this when a child has ended or stopped.
      process.on('SIGCHLD', () => {
        watch.checkZygotes();
        void endStoppedServices();
      });
      timer = setInterval(() => void watch.check(), watch.intervalMs);
    },
    close() {
      clearInterval(timer);
      app.off('child-process-gone', handleGone);
      watch.stop();
    },
  };
}
