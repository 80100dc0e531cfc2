// What the core saves for the next main process, and how that one takes over.
import { DEFAULT_PROFILE } from '../../base/names.ts';
import type { Core } from '../core.ts';
import { updateWidget } from '../scene/edit.ts';
import type { SavedState } from './journal.ts';
import type { RunState } from './run-state.ts';

export function collectState({ widgets, programs, events, interceptor, hooks }: Core): SavedState {
  return {
    scene: widgets.sceneWithoutPopups(),
    homes: Object.fromEntries(widgets.all().map(({ id, page }) => [id, page.home])),
    programs: programs.idsByToken,
    hub: events.save(),
    intercepted: { names: [...interceptor.names], releases: interceptor.wantsReleases },
    features: hooks.collect('save'),
  };
}

/** Opens the profiles that the first scene needs. A widget whose reset was owed goes home. */
export async function openProfiles({ profiles, store }: Core, { saved }: RunState): Promise<void> {
  await profiles.open(DEFAULT_PROFILE);
  for (const window of store.scene.windows) {
    if (window.kind !== 'widget') continue;
    const { id, profile = DEFAULT_PROFILE, homeZoom: zoom } = window;
    const url = saved?.homes[id] ?? window.url;
    if ((await profiles.open(profile)).wasResetAtStart)
      await store.change((scene) => updateWidget(scene, id, { url, zoom }));
  }
}

/** Call it once the restored windows exist, and before any call. STARTED is the first event. */
export function restoreCore(
  { events, widgets, programs, interceptor }: Core,
  { saved, restoresScene: restored }: RunState,
): void {
  if (!saved) return;
  events.restore(saved.hub);
  events.publish('SYSTEM_EV_STARTED', restored ? 'restored' : '', { restored });
  if (!restored) return;
  for (const { id, page } of widgets.all()) page.home = saved.homes[id] ?? page.home;
  programs.expect(saved.programs);
  interceptor.intercept(saved.intercepted.names, saved.intercepted.releases);
}
