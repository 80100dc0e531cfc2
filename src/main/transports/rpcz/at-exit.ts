import type { Socket } from 'zeromq';

interface Closable {
  close: () => void;
}

/** These are closed at exit, since zeromq aborts the process if a socket still waits then. */
export const closedAtExit = new Set<Closable>();

process.once('exit', () => {
  for (const item of closedAtExit) item.close();
});

const monitors = new Set<Promise<unknown>>();

/** A socket's monitor waits too. It cannot be closed, and ends a moment after its socket. */
export function noteMonitor(socket: Socket): void {
  const ended = new Promise((resolve) => socket.events.on('end', resolve));
  monitors.add(ended);
  void ended.then(() => monitors.delete(ended));
}

export const untilMonitorsEnd = (): Promise<unknown> => Promise.all(monitors);
