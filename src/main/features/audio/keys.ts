import { MullionError } from '../../../common/codes.ts';
import type { VolumeView } from '../../../common/built-in-pages.ts';
import type { AudioState } from '../../../common/console-messages.ts';
import { log } from '../../base/log.ts';
import type { KeyHandler } from '../../core/input/key-router.ts';
import type { Mixer } from './mixer/mixer.ts';
import type { Wanted } from './mixer/rules.ts';

const KEYS = ['AudioVolumeUp', 'AudioVolumeDown', 'AudioVolumeMute'];
/** Above the pickers, the keyboard and dialogs, which take every key. */
const PRIORITY = 48;

/** As on a TV, turning the volume up ends the mute, and turning it down does not. */
export function effectOf(key: string, step: number, state: AudioState): Wanted {
  const { volume, muted, maxVolume } = state;
  if (key === 'AudioVolumeMute') return { muted: !muted };
  if (key === 'AudioVolumeDown') return { volume: Math.max(0, volume - step) };
  return { volume: Math.min(maxVolume, volume + step), muted: false };
}

interface Dependencies {
  mixer: () => Promise<Mixer>;
  step: () => number;
  show: (view: VolumeView) => void;
}

export function volumeKeys({ mixer, step, show }: Dependencies): KeyHandler {
  let pending = 0;
  let lastFailure: string | undefined;

  async function press(key: string, size: number): Promise<void> {
    const running = await mixer();
    let failure: string | undefined;
    const { volume, maxVolume, muted } = await running
      .change((state) => effectOf(key, size, state))
      .catch((error: unknown) => {
        if (!(error instanceof MullionError)) throw error;
        failure = error.message;
        return running.read();
      });
    if (failure && failure !== lastFailure) log(`A volume key has no effect. ${failure}`);
    lastFailure = failure;
    show({ volume, maxVolume, muted, hasFailed: failure !== undefined });
  }

  return {
    priority: PRIORITY,
    divertedKeys: () => KEYS,
    handle({ key }, isRepeat) {
      if (!KEYS.includes(key)) return;
      // Repeats that waited for a slow mixer would go on after the release.
      if (isRepeat && (pending > 0 || key === 'AudioVolumeMute')) return Promise.resolve();
      pending++;
      // A held key repeats 40 times a second.
      return press(key, isRepeat ? 1 : step()).finally(() => pending--);
    },
  };
}
