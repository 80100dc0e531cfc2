import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Probe, PROBE_MODULE } from '../../e2e/support/probe.ts';
import { Daemon } from '../support/daemon.ts';
import { STEP_DEADLINE_MS, until, within } from '../support/deadline.ts';
import { SCREEN, WESTON } from '../support/platform.ts';
import type { Scope } from '../support/scope.ts';

const DISPLAY = 'wayland-bench';

export interface StockWeston {
  pid: number;
  probe: Probe;
  /** What a client needs to find it. */
  env: NodeJS.ProcessEnv;
}

/** Weston as bin/mullion starts it, but under one of its own shells. */
export async function startStockWeston(scope: Scope, shell: string): Promise<StockWeston> {
  const folder = scope.temporaryFolder();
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
    { XDG_RUNTIME_DIR: folder, MULLION_PROBE_SOCKET: probeSocket },
  );
  // Weston loads its modules last, so the display is there by then.
  await Promise.race([weston.failure, until('Weston to start', () => existsSync(probeSocket))]);
  const probe = await Probe.connect(probeSocket);
  scope.defer(() => {
    probe.close();
  });
  // Headless Weston has no seat, and without one the kiosk shell shows no window.
  await within(STEP_DEADLINE_MS, 'the probe to answer', probe.plug());
  const env = { XDG_RUNTIME_DIR: folder, WAYLAND_DISPLAY: DISPLAY, DISPLAY: undefined };
  return { pid: weston.pid, probe, env };
}
