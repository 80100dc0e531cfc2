import { ROOT } from '../../scripts/launch.ts';
import { eventually } from './fixtures.ts';
import { GREEN } from './pages.ts';
import { test as base } from './program-fixtures.ts';
import { roughly } from './video.ts';

export const test = base.extend({
  /** Starts the example middleware, and waits until it has subscribed. */
  player: async ({ program, folder }, use) => {
    await use(async (box, ...args: string[]) => {
      const env = {
        RPCZ_CHANNEL: box.ready.endpoint,
        WAYLAND_DISPLAY: box.ready.display,
        XDG_RUNTIME_DIR: folder,
        no_proxy: '*',
      };
      const running = program(`${ROOT}build/examples/player`, args, env);
      await eventually(() => running.stdout).toContain('Waiting');
      return running;
    });
  },
});

export const isGreen = (rgb: number) => roughly([rgb >> 16, (rgb >> 8) & 255, rgb & 255]) === GREEN;

/** Waits until the green of the clip fills this much of the screen, give or take a scaled edge. */
export async function showsClipAt(box, wanted) {
  await eventually(async () => {
    const seen = (await box.picture()).bounds(isGreen);
    return seen && Object.keys(wanted).every((key) => Math.abs(seen[key] - wanted[key]) <= 2)
      ? wanted
      : seen;
  }).toEqual(wanted);
}
