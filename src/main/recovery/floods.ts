// Wires up each widget's flood guard.
import type { EventEmitter } from 'node:events';
import type { Session, WebContents } from 'electron';
import { watchLoop } from '../fatal.ts';
import { log } from '../log.ts';
import { framesOf, processesOf, signalProcesses, workerProcesses } from '../widgets/processes.ts';
import type { Widgets } from '../widgets/widgets.ts';
import { FloodGuard } from './flood-guard.ts';
import { watchSenders } from './senders.ts';

/** What a script can cause at will. The preload's limits hold for each frame, and a page may have many. */
const MESSAGES = [
  'console-message',
  'content-bounds-updated',
  'did-change-theme-color',
  'did-start-navigation',
  'ipc-message',
  'page-favicon-updated',
  'page-title-updated',
];

export type NoteMessage = (contents: WebContents | null) => void;

function guard(name: string, findProcesses: () => number[]): FloodGuard {
  let isLogged = false;
  return new FloodGuard(() => {
    if (!isLogged) log(`${name} sends too many messages, and is slowed.`, 'info');
    isLogged = true;
    const pids = findProcesses();
    signalProcesses(pids, 'SIGSTOP');
    return () => {
      signalProcesses(pids, 'SIGCONT');
    };
  });
}

/** They share one guard, since Electron does not say which process a worker without a page has. */
function guardServiceWorkers(widgets: Widgets, { serviceWorkers }: Session): void {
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

/** What it gives counts a message that is no event of the page's contents. */
export function guardAgainstFloods(widgets: Widgets, session: Session): NoteMessage {
  guardServiceWorkers(widgets, session);
  const guards = new WeakMap<WebContents, FloodGuard>();
  widgets.on('opened', (widget) => {
    const { contents } = widget.window;
    const own = guard(`Widget ${widget.id}`, () => processesOf(widget));
    guards.set(contents, own);
    for (const name of MESSAGES) (contents as EventEmitter).on(name, own.noteMessage);
  });
  const watching = watchSenders(widgets, ({ window }, takenMs) =>
    guards.get(window.contents)?.noteTaken(takenMs),
  );
  watchLoop('The watch for floods', watching);
  return (contents) => {
    if (contents) guards.get(contents)?.noteMessage();
  };
}
