// What every contender runs on.
import { join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';

export { SCREEN } from './screen.ts';

/** As bin/mullion chooses it. */
export const WESTON = process.env.MULLION_WESTON ?? 'weston';
export const ELECTRON_FOLDER = `${ROOT}build/electron`;
export const OUTPUT_FOLDER = join(ROOT, 'build/bench', process.env.BENCH_OUTPUT ?? '');

/** What bin/mullion gives its browser, so that none waits for a desktop's services. */
export const NO_DESKTOP = {
  GDK_BACKEND: 'wayland',
  GSETTINGS_BACKEND: 'memory',
  NO_AT_BRIDGE: '1',
  DBUS_SESSION_BUS_ADDRESS: 'disabled:',
  ELECTRON_RUN_AS_NODE: undefined,
  NODE_OPTIONS: undefined,
  NODE_EXTRA_CA_CERTS: undefined,
};

/** As bin/mullion runs Electron where there is no GPU. */
export const CHROMIUM_FLAGS = ['--ozone-platform=wayland', '--disable-gpu'];

/** Keeps all that a browser stores in this folder. */
export const homeAt = (home: string): NodeJS.ProcessEnv => ({
  HOME: home,
  XDG_CACHE_HOME: undefined,
  XDG_CONFIG_HOME: undefined,
  XDG_DATA_HOME: undefined,
});
