import { app } from 'electron';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { signalProcesses } from '../../platform/electron/processes.ts';
import { stateOf } from '../../platform/linux/process-state.ts';
import { createBlame } from './blame.ts';
import { CheckWindow } from './check-window.ts';
import { PictureWatch } from './picture-watch.ts';
import { findZygotes, type Zygote } from './zygotes.ts';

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
      restart: (cause, part) => core.supervisor.restart(cause, part),
      noteHealth: core.noteHealth,
    },
    core.config.recovery.browser_hang_ms,
  );

  async function recoverWindows(): Promise<void> {
    const survivors = [...windows.all];
    checkWindow.replace();
    await watch.check();
    for (const window of survivors) window.recoverFromGpuEnd();
  }

  const handleGone = (_event: unknown, { type }: Electron.Details): void => {
    if (type !== 'GPU') return;
    watch.noteGpuEnded();
    // Chromium has yet to tell its windows.
    setImmediate(() => void recoverWindows());
  };
  app.on('child-process-gone', handleGone);

  return {
    checkPicture: () => watch.check(),
    problems: () => (watch.stall ? [{ kind: 'picture_stalled', message: watch.stall }] : []),
    open() {
      zygotes = findZygotes();
      // The kernel sends this when a child has ended or stopped.
      process.on('SIGCHLD', () => watch.checkZygotes());
      timer = setInterval(() => void watch.check(), watch.intervalMs);
    },
    close() {
      clearInterval(timer);
      app.off('child-process-gone', handleGone);
      watch.stop();
    },
  };
}
