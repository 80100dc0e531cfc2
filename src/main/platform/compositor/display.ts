import { resolve } from 'node:path';
import type { Greeting } from '../linux/supervisor-socket.ts';

/** The Weston that the supervisor has started. */
export interface WaylandDisplay {
  /** The path of its socket. */
  socket: string;
  backend: string;
  renderer: string;
}

/** Must run before the first script returns, when Chromium connects to the display. */
export function joinDisplay({ display, backend, renderer }: Greeting): WaylandDisplay {
  process.env.WAYLAND_DISPLAY = display;
  return { socket: resolve(process.env.XDG_RUNTIME_DIR ?? '', display), backend, renderer };
}
