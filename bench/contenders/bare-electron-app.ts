// The baseline: the least Electron app that opens a window. It shows BENCH_URL if that is set. Else
// it reads a command a line, and answers each with `ok` or the error.
import { app, BrowserWindow, Menu } from 'electron';
import { SCREEN } from '../support/screen.ts';

export type Command =
  | { do: 'start' | 'await-load' | 'close' }
  | { do: 'echo'; endpoint: string }
  | { do: 'open'; url: string; width: number; height: number };

let window: BrowserWindow | undefined;
let loaded = Promise.resolve();

/** Loaded only here, so that the other measures do not pay for it. */
async function echo(endpoint: string): Promise<void> {
  const socket = new (await import('zeromq')).Router({ sendTimeout: 0 });
  await socket.bind(endpoint);
  void (async () => {
    for await (const frames of socket) void socket.send(frames);
  })();
}

async function handle(command: Command): Promise<void> {
  switch (command.do) {
    case 'start':
      return app.whenReady();
    case 'open':
      // Shown at once, not on ready-to-show, so that mapping and loading overlap.
      window = new BrowserWindow({
        width: command.width,
        height: command.height,
        frame: false,
        hasShadow: false,
        roundedCorners: false,
        webPreferences: { spellcheck: false },
      });
      loaded = window.loadURL(command.url);
      loaded.catch(() => undefined);
      return;
    case 'echo':
      return echo(command.endpoint);
    case 'await-load':
      return loaded;
    case 'close':
      window?.destroy();
  }
}

async function serve(): Promise<void> {
  const { createInterface } = await import('node:readline');
  for await (const line of createInterface(process.stdin)) {
    console.log(await handle(JSON.parse(line) as Command).then(() => 'ok', String));
  }
  app.quit();
}

// Mullion saves itself these costs too. Without a language, no dictionary is fetched.
Menu.setApplicationMenu(null);
app.commandLine.appendSwitch('password-store', 'basic');
app.on('session-created', (session) => {
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
});
app.on('window-all-closed', () => {
  // With a listener here, Electron does not quit.
});
const url = process.env.BENCH_URL;
if (url === undefined) void serve();
else void app.whenReady().then(() => handle({ do: 'open', url, ...SCREEN }));
