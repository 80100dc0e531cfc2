// Wires up each widget's flood guard.
import type { EventEmitter } from 'node:events';
import type { Session } from 'electron';
import { watchLoop } from '../../base/fatal.ts';
import { log } from '../../base/log.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Widgets } from '../../core/widgets/widgets.ts';
import { framesOf } from '../../platform/electron/frames.ts';
import {
  processesOf,
  signalProcesses,
  workerProcesses,
} from '../../platform/electron/processes.ts';
import { FloodGuard } from './flood-guard.ts';
import { watchSenders } from './senders.ts';

/**
 * The events that a script can cause at will. The preload limits each frame, but a page may have
 * many.
 */
const MESSAGES = [
  'console-message',
  'content-bounds-updated',
  'did-change-theme-color',
  'did-start-navigation',
  'ipc-message',
  'page-favicon-updated',
  'page-title-updated',
];

const paused = new Set<number[]>();

/** Whether the process is stopped because it floods. */
export const isPaused = (pid: number): boolean => [...paused].some((pids) => pids.includes(pid));

function guard(name: string, findProcesses: () => number[]): FloodGuard {
  let isLogged = false;
  return new FloodGuard(() => {
    if (!isLogged) log(`${name} sends too many messages, and is slowed.`, 'info');
    isLogged = true;
    const pids = findProcesses();
    signalProcesses(pids, 'SIGSTOP');
    paused.add(pids);
    return () => {
      paused.delete(pids);
      signalProcesses(pids, 'SIGCONT');
    };
  });
}

/**
 * Service workers share one guard, since Electron does not say which process a worker without a
 * page has.
 */
export function guardServiceWorkers(widgets: Widgets, { serviceWorkers }: Session): void {
  let lastWorker = 0;
  const { noteMessage } = guard('A service worker', () => {
    const host = serviceWorkers.getAllRunning()[lastWorker]?.renderProcessId;
    const frames = widgets.all().flatMap(({ window }) => framesOf(window.contents));
    const frame = frames.find(({ processId }) => processId === host);
    return frame ? [frame.osProcessId] : workerProcesses();
  });
  serviceWorkers.on('console-message', (_event, { versionId }) => {
    lastWorker = versionId;
    noteMessage();
  });
}

/** Returns a function that guards one widget. */
export function guardAgainstFloods(widgets: Widgets): (widget: Widget) => void {
  const guards = new WeakMap<Widget, FloodGuard>();
  const watching = watchSenders(widgets, (widget, takenMs) =>
    guards.get(widget)?.noteTaken(takenMs),
  );
  watchLoop('The watch for floods', watching);
  return (widget) => {
    const own = guard(`Widget ${widget.id}`, () => processesOf(widget));
    guards.set(widget, own);
    widget.window.on('permission', own.noteMessage).on('opening', own.noteMessage);
    for (const name of MESSAGES) (widget.window.contents as EventEmitter).on(name, own.noteMessage);
  };
}
