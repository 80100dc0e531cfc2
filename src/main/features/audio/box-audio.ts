// Starts the box's mixer, and joins it to the events, the saved state and the programs that play.
import { app } from 'electron';
import type { AudioState } from '../../../common/console-messages.ts';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import type { Core } from '../../core/core.ts';
import { signalProcesses } from '../../platform/electron/processes.ts';
import { setAlsaDefault } from './alsa-config.ts';
import { Backend } from './mixer/backend.ts';
import { Mixer } from './mixer/mixer.ts';
import type { Wanted } from './mixer/rules.ts';
import type { Config } from './settings.ts';

const alsaOutputOf = (state?: AudioState): string =>
  state?.mixer === 'alsa' ? state.output : 'default';

/**
 * Chromium's audio service looks for a server only as it starts, and never connects again. The next
 * sound starts another service.
 */
function endAudioService(): void {
  const services = app
    .getAppMetrics()
    .filter((one) => one.serviceName === 'audio.mojom.AudioService');
  signalProcesses(
    services.map(({ pid }) => pid),
    'SIGKILL',
  );
}

export function startMixer(core: Core, { audio }: Config, wanted: Wanted): Mixer {
  const backend = new Backend(process.env.MULLION_MIXERS ?? '');
  backend.on('serverCame', endAudioService);
  const mixer = new Mixer(backend, wanted, () => audio.max_volume);
  mixer.on('changed', (state, previous) => {
    const { maxVolume, ...details } = state;
    try {
      if (alsaOutputOf(state) !== alsaOutputOf(previous))
        setAlsaDefault(core.run.dir, alsaOutputOf(state), process.env);
    } catch (error) {
      log(`The sound stays on its old output: ${messageOf(error)}.`, 'error');
    }
    if (maxVolume < 100 && state.fault && state.fault !== previous?.fault)
      log(`audio.max_volume does not hold just now. ${state.fault}`);
    core.saveSoon();
    if (!previous) return;
    core.events.publish('SYSTEM_EV_AUDIO_CHANGED', String(state.volume), {
      ...details,
      max_volume: maxVolume,
    });
  });
  return mixer;
}
