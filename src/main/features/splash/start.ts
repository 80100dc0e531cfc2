// The shell covers the windows with a picture, and cannot tell when there is something better.
import { endsWithin } from '../../../common/waiting.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { AllWindows } from './all-windows.ts';
import { untilFirstWindow } from './first-window.ts';

const LIMITS = {
  // A page that is this late has given way to its kept picture, and so has a playlist's item.
  keptPicture: { totalMs: 20_000, whiteMs: 8000 },
  lastFrame: { totalMs: 10_000, whiteMs: 1000 },
};

export function start(core: Core): Running {
  const { compositor, activity } = core;
  const { cover = 'splash' } = compositor;
  if (cover === 'splash') {
    void untilFirstWindow(core).then(() => compositor.uncover());
    return {};
  }

  const over = new AbortController();
  const windows = new AllWindows(core, LIMITS[cover].whiteMs, over.signal);
  const uncover = (): void => {
    over.abort();
    compositor.uncover();
  };
  // Only a call's input comes meanwhile, and Weston aims that by the last frame that it composed.
  if (cover === 'lastFrame') activity.once('input', uncover);
  return { open: () => void endsWithin(windows.untilDrawn(), LIMITS[cover].totalMs).then(uncover) };
}
