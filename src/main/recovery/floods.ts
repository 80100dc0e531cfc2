// Wires up each widget's flood guard.
import type { EventEmitter } from 'node:events';
import type { WebContents } from 'electron';
import { watchLoop } from '../fatal.ts';
import { log } from '../log.ts';
import { processesOf } from '../widgets/processes.ts';
import type { Widget, Widgets } from '../widgets/widgets.ts';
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

function signal(pids: number[], name: NodeJS.Signals): void {
  // A frame that has no process yet has 0, which would mean our whole group.
  for (const pid of pids.filter((one) => one > 0)) {
    try {
      process.kill(pid, name);
    } catch {
      // It has just ended.
    }
  }
}

function guard(widget: Widget): FloodGuard {
  let isLogged = false;
  return new FloodGuard(() => {
    if (!isLogged) log(`Widget ${widget.id} sends too many messages, and is slowed.`, 'info');
    isLogged = true;
    const pids = processesOf(widget);
    signal(pids, 'SIGSTOP');
    return () => {
      signal(pids, 'SIGCONT');
    };
  });
}

/** What it gives counts a message that is no event of the page's contents. */
export function guardAgainstFloods(widgets: Widgets): NoteMessage {
  const guards = new WeakMap<WebContents, FloodGuard>();
  widgets.on('opened', (widget) => {
    const [{ contents }, own] = [widget.window, guard(widget)];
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
