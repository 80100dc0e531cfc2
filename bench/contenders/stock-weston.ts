import { join } from 'node:path';
import { PROBE_MODULE } from '../../e2e/support/probe.ts';
import { Daemon } from '../support/daemon.ts';
import { SCREEN, WESTON } from '../support/platform.ts';
import { connectProbe } from '../support/probe.ts';
import type { Scope } from '../support/scope.ts';
import type { Started } from './contender.ts';

const DISPLAY = 'wayland-bench';

export interface StockWeston extends Started {
  /** What a client needs to find it. */
  env: NodeJS.ProcessEnv;
}

/**
 * Weston as bin/mullion starts it, but under one of its own shells. The kiosk shell has no
 * animations, panel or clients of its own, and makes every window full screen.
 */
export async function startStockWeston(
  scope: Scope,
  { shell = 'kiosk-shell.so', watch = '' } = {},
): Promise<StockWeston> {
  const folder = scope.runtimeDirectory();
  const probeSocket = join(folder, 'probe');
  const weston = new Daemon(
    scope,
    WESTON,
    [
      '--backend=headless-backend.so',
      '--use-pixman',
      `--width=${SCREEN.width}`,
      `--height=${SCREEN.height}`,
      '--idle-time=0',
      '--no-config',
      `--shell=${shell}`,
      `--socket=${DISPLAY}`,
      `--modules=${PROBE_MODULE}`,
    ],
    {
      XDG_RUNTIME_DIR: folder,
      MULLION_PROBE_SOCKET: probeSocket,
      // Headless Weston has no seat, and without one the kiosk shell shows no window.
      MULLION_PROBE_COMMANDS: `plug;${watch}`,
    },
  );
  // Weston loads its modules last, so the display is there by then.
  const probe = await Promise.race([weston.failure, connectProbe(scope, probeSocket)]);
  const env = { XDG_RUNTIME_DIR: folder, WAYLAND_DISPLAY: DISPLAY, DISPLAY: undefined };
  return { pids: [weston.pid], probe, env };
}
