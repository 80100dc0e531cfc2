// Starts a Mullion for tests, and sorts out what it logs.
import { Launcher, type LaunchOptions } from '../../scripts/launch.ts';
import { SCREEN } from './box.ts';

/** What Chromium says of its own races, which come and go with the machine's load. */
const CHROMIUMS_OWN = /^chromium: warning: (\[[\d:/.]+:ERROR:|\d+ lines dropped$)/;

/** What the GL renderer says on llvmpipe. */
const NO_GPU =
  /^weston: .*(failed to query (DRM|rendering) device|failed to initialize allocator|EGL_BUFFER_PRESERVED)/;
/** With `gl`, every test runs on Weston's GL renderer. */
const RENDERER = process.env.MULLION_TEST_RENDERER;

/** Runs bin/mullion with these flags, after ones that keep it apart from any other. */
export function launchIn(
  folder: string,
  dataDir: string,
  args: string[] = [],
  options: LaunchOptions & { hasOwnDataDir?: boolean } = {},
) {
  const size = `${SCREEN.width}x${SCREEN.height}`;
  const own = ['--size', size, '--bind', 'tcp://127.0.0.1:0'];
  if (!options.hasOwnDataDir) own.push('--data-dir', dataDir);
  // A page that a test has hung on purpose stays so, however slow the machine.
  own.push('--set', 'recovery.hang_ms=30000');
  // So does a process that a test has stopped.
  own.push('--set', 'recovery.browser_hang_ms=120000');
  // Input keeps its order with the next call, though a loaded machine makes a page late.
  own.push('--set', 'widgets.busy_wait_ms=2000');
  if (RENDERER) own.push('--renderer', RENDERER);
  const env = { XDG_RUNTIME_DIR: folder, DISPLAY: '', WAYLAND_DISPLAY: '', ...options.env };
  const launcher = new Launcher(['--backend=headless', ...own, ...args], { ...options, env });
  return Object.assign(launcher, { dataDir });
}

/** Every line but Chromium's own and those that are allowed. */
export const unexpectedLines = (output: string, allowed?: RegExp) =>
  output
    .split('\n')
    .filter((line) => line && ![allowed, CHROMIUMS_OWN, NO_GPU].some((one) => one?.test(line)));
