// The socket pair to the supervisor. native/supervisor/processes/message.h lists the messages.
import { readSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';

/** The standard input, which no child of Node's or Chromium's inherits. It carries whole packets. */
const SOCKET = 0;
const MAX_GREETING_BYTES = 16_384;

export interface Restart {
  /** In ms since 1970. */
  time: number;
  cause: string;
}

/** The one message that the supervisor sends, once Weston is ready. */
export interface Greeting {
  /** The name of Weston's socket. */
  display: string;
  backend: string;
  renderer: string;
  isRendererFallback: boolean;
  failures: number;
  uptimeMs: number;
  restarts: Restart[];
}

function receive(): string {
  const packet = Buffer.alloc(MAX_GREETING_BYTES);
  for (;;) {
    try {
      return packet.toString('utf8', 0, readSync(SOCKET, packet));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EINTR') throw error;
    }
  }
}

/**
 * Weston and the main process start side by side. This blocks, because Chromium connects to the
 * display as soon as the first script returns.
 */
export function joinSupervisor(runDir: string): Greeting {
  // The shell tells the main process from other programs by this pid.
  writeFileSync(join(runDir, 'browser.pid'), `${process.pid}\n`, { flag: 'r+' });
  const greeting = receive();
  if (greeting === '') throw new Error('The supervisor has ended.');
  return JSON.parse(greeting) as Greeting;
}

export function tellSupervisor(...words: (string | number)[]): void {
  try {
    writeSync(SOCKET, words.join(' '));
  } catch {
    // The supervisor has ended, which also ends this process.
  }
}
