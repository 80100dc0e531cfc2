interface Closable {
  close: () => void;
}

/** What is in here is closed as the process ends: zeromq aborts it if a socket still waits then. */
export const closedAtExit = new Set<Closable>();

process.once('exit', () => {
  for (const item of closedAtExit) item.close();
});
