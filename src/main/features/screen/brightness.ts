import { messageOf } from '../../../common/text.ts';
import type { Core } from '../../core/core.ts';
import { checkRange } from '../../core/scene/checks.ts';
import { changeDisplay } from '../../core/scene/display.ts';
import { faultOfBacklight, findBacklight, setBacklight } from './backlight.ts';

/** Gives why the backlight was not set, if it was not. */
function tryBacklight(setting: string, backend: string, percent: number): string | undefined {
  // In a window, the machine's backlight is its user's.
  const folder = setting === 'auto' && backend !== 'drm' ? undefined : findBacklight(setting);
  if (folder === undefined) return 'there is no backlight';
  try {
    const fault = faultOfBacklight(folder);
    if (fault === undefined) setBacklight(folder, percent);
    return fault;
  } catch (error) {
    return messageOf(error);
  }
}

/** Sets the backlight, or else has the shell dim the picture. Gives why it was the latter. */
export async function setBrightness(
  { store, run }: Pick<Core, 'store' | 'run'>,
  backlight: string,
  percent: number,
): Promise<string | undefined> {
  checkRange('percent', percent, [0, 100]);
  const fault = tryBacklight(backlight, run.backend, percent);
  const brightness = { percent, isDimmed: fault !== undefined };
  await store.change((scene) => changeDisplay(scene, { brightness }));
  return fault;
}
