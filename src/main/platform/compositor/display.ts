import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const LOOK_MS = 2;

/** The Weston that bin/mullion has started. */
export interface WaylandDisplay {
  /** The path of its socket. */
  socket: string;
  backend: string;
  renderer: string;
}

function readLine(path: string): string {
  try {
    return /^(.+)\n/.exec(readFileSync(path, 'utf8'))?.[1] ?? '';
  } catch {
    return '';
  }
}

/**
 * Weston and the main process start side by side. This blocks, because Chromium connects to the
 * display as soon as the first script returns.
 */
export function joinDisplay(runDir: string): WaylandDisplay {
  // The shell tells the main process from other programs by this pid.
  writeFileSync(join(runDir, 'browser.pid'), `${process.pid}\n`, { flag: 'r+' });
  const launcher = process.ppid;
  let line: string;
  while ((line = readLine(join(runDir, 'display'))) === '') {
    if (process.ppid !== launcher) throw new Error('bin/mullion has ended.');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOOK_MS);
  }
  const [backend = '', renderer = '', ...words] = line.split(' ');
  const name = words.join(' ');
  process.env.WAYLAND_DISPLAY = name;
  return { socket: resolve(process.env.XDG_RUNTIME_DIR ?? '', name), backend, renderer };
}
