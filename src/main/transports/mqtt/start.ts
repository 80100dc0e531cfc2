import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { versionsOf } from '../../core/api/metrics.ts';
import { readAccess } from './access.ts';
import { createStateReader } from './box-state.ts';
import { deriveId } from './machine-id.ts';
import { Member } from './member.ts';
import type { SavedCall } from './recent-calls.ts';
import type { Config } from './settings.ts';

export async function start(
  core: Core,
  config: Config,
  saved?: SavedCall[],
): Promise<Running<SavedCall[]>> {
  const { fleet, limits } = config;
  const id = fleet.id || deriveId();
  const { version: mullion, ...others } = versionsOf(core.compositor);
  const member = new Member(
    {
      dispatch: core.dispatch,
      saveSoon: core.saveSoon,
      versions: { mullion, ...others },
      readState: createStateReader(core),
      offerConfig: core.hooks.all('layers')[0]?.offer,
    },
    { ...fleet, id, access: readAccess(fleet, id), maxBytes: limits.message_bytes },
    saved,
  );
  core.store.on('changed', member.status.noteChange);
  core.events.on('sent', (event) => {
    member.events.offer(event);
    member.status.noteChange();
  });
  if (fleet.dab) (await import('./dab/start.ts')).startDab(core, member.broker, id);
  const homeAssistant = fleet.home_assistant
    ? await import('./home-assistant/start.ts')
    : undefined;
  return {
    onReload: homeAssistant?.startHomeAssistant(core, member, fleet.home_assistant_prefix),
    open: member.broker.open,
    stop: () => member.broker.close(),
    onLayersChanged: member.status.noteChange,
    save: () => member.calls.recent.save(),
  };
}
