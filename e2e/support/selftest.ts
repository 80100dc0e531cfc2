import { ROOT } from '../../scripts/launch.ts';
import { test as base } from './fixtures.ts';

const RENDERER = process.env.MULLION_TEST_RENDERER ?? 'auto';

export const test = base.extend({
  /** Starts `mullion selftest`, which keeps its files in the test's folder. */
  selftest: async ({ program, folder }, use) => {
    const own = { TMPDIR: folder, XDG_RUNTIME_DIR: folder, DISPLAY: '', WAYLAND_DISPLAY: '' };
    const flags = ['--backend=headless', `--renderer=${RENDERER}`, '--timeout=25'];
    await use((args, env = {}, launcher = `${ROOT}bin/mullion`) =>
      program(launcher, ['selftest', ...flags, ...args], { ...own, ...env }),
    );
  },
});
