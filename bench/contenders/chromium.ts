import { Daemon } from '../support/daemon.ts';
import { CHROMIUM_FLAGS, homeAt, NO_DESKTOP } from '../support/platform.ts';
import type { Launch } from './contender.ts';
import { startStockWeston } from './stock-weston.ts';

/** What a careful integrator gives a kiosk. */
const KIOSK_FLAGS = [
  '--kiosk',
  '--no-first-run',
  '--noerrdialogs',
  '--hide-crash-restore-bubble',
  '--password-store=basic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-default-apps',
  '--disable-extensions',
  '--disable-sync',
  '--disable-features=Translate',
  // It would still call its maker.
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export const launchChromium: Launch = async (scope, { url, home, watch, env: shared }) => {
  const { pids, probe, env } = await startStockWeston(scope, { watch });
  const chromium = new Daemon(scope, 'chromium', [...CHROMIUM_FLAGS, ...KIOSK_FLAGS, url], {
    ...NO_DESKTOP,
    ...env,
    ...homeAt(home),
    ...shared,
  });
  return { pids: [...pids, chromium.pid], probe };
};
