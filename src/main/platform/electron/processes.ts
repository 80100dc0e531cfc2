import { app, webContents } from 'electron';
import { readProcessFile } from '../linux/process-state.ts';
import { framesOf } from './frames.ts';
import type { PageWindow } from './page-window.ts';

/** The processes that run the window's page and the page's frames. */
export function processesOf({ window }: { window: PageWindow }): number[] {
  return [...new Set(framesOf(window.contents).map((frame) => frame.osProcessId))];
}

export const allProcesses = (): number[] => app.getAppMetrics().map(({ pid }) => pid);

/**
 * The renderer processes that have no frame. A service worker may have one, and outlive its widget.
 */
export function workerProcesses(): number[] {
  const frames = webContents.getAllWebContents().flatMap(framesOf);
  const withFrames = new Set(frames.map((frame) => frame.osProcessId));
  return app
    .getAppMetrics()
    .flatMap(({ type, pid }) => (type === 'Tab' && !withFrames.has(pid) ? pid : []));
}

/**
 * Each renderer's pid, by the id that Chromium gives it and never uses again. For a worker's process,
 * only the command line has both.
 */
export function rendererProcesses(): Map<number, number> {
  const entries = app.getAppMetrics().flatMap(({ type, pid }): [number, number][] => {
    const id =
      type === 'Tab' && /--renderer-client-id=(\d+)/.exec(readProcessFile(pid, 'cmdline'))?.[1];
    return id ? [[Number(id), pid]] : [];
  });
  return new Map(entries);
}

export function signalProcesses(pids: readonly number[], signal: NodeJS.Signals): void {
  // A frame that has no process yet has pid 0, which would signal our whole process group.
  for (const pid of pids.filter((one) => one > 0)) {
    try {
      process.kill(pid, signal);
    } catch {
      // The process has just ended.
    }
  }
}
