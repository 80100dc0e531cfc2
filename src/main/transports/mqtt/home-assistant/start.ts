import { boxTopic } from '../../../../common/fleet.ts';
import { versionsOf } from '../../../core/api/metrics.ts';
import { callsFor } from '../../../core/api/own-calls.ts';
import type { Core } from '../../../core/core.ts';
import type { Member } from '../member.ts';
import { Device, stateTopic } from './device.ts';
import { entitiesOf, type Box } from './entities.ts';

/** Returns the function to call when the configuration has been reloaded. */
export function startHomeAssistant(
  core: Core,
  { id, broker, calls }: Member,
  prefix: string,
): () => void {
  const box: Box = {
    core,
    call: callsFor(core.dispatch, 'home-assistant'),
    allows: (name) => calls.allows(name),
    // A picture may show a visitor's data, so the broker is not to keep it.
    showPicture: (bytes) => broker.publish(stateTopic(id, 'screenshot'), Buffer.from(bytes)),
    isInUse: false,
  };
  const { version } = versionsOf(core.compositor);
  const read = () => entitiesOf(box, boxTopic(id, 'status'));
  const { announce, noteChange } = new Device(broker, { id, prefix, version }, read);

  /** A sound server that restarts must not cost the user their entities. */
  async function readAudio(): Promise<void> {
    if (!box.allows('setVolume') && !box.allows('setMuted')) return;
    const audio = await box.call('getAudio', {}).catch(() => undefined);
    if (audio?.fault === '' || box.audio) box.audio = audio;
    noteChange();
  }

  broker.on('connected', () => void readAudio().then(announce));
  core.store.on('changed', noteChange);
  core.activity.on('input', () => {
    if (!box.isInUse) noteChange();
    box.isInUse = true;
  });
  core.events.on('sent', ({ kind: { name } }) => {
    if (name === 'SYSTEM_EV_AUDIO_CHANGED') void readAudio();
    if (name === 'INPUT_EV_IDLE') box.isInUse = false;
    if (name === 'INPUT_EV_IDLE' || name === 'SYSTEM_EV_HEALTH_CHANGED') noteChange();
  });
  return noteChange;
}
