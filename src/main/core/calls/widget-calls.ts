// The calls that open, arrange and close widgets.
import { Code, MullionError } from '../../../common/codes.ts';
import { checkName } from '../../base/names.ts';
import { normalizeUrl } from '../../base/url.ts';
import { ignored, type Handlers } from '../api/handlers.ts';
import type { Core } from '../core.ts';
import * as changes from '../scene/changes.ts';
import { findNamed, getWindow, isShown, type Scene } from '../scene/scene.ts';
import { naming, RECTANGLE } from '../scene/transition.ts';
import { readProfileName } from '../storage/profiles.ts';

/** Applies a scene that has one more widget or component, unless that would exceed a limit. */
export async function openWindow(
  { config, store, hooks }: Core,
  next: Scene,
): Promise<{ id: number }> {
  const id = store.scene.nextId;
  const windows = store.scene.windows.filter(({ kind }) => kind !== 'program');
  if (windows.length >= config.limits.widgets) {
    throw new MullionError(
      Code.ERR_LOW_ON_MEMORY,
      `No more widgets can be open than ${windows.length}, the limit that limits.widgets sets; delete one first.`,
    );
  }
  for (const check of hooks.all('checkNewWindow')) check();
  await store.change(() => next);
  return { id };
}

export function widgetCalls(core: Core) {
  const { config, store, profiles } = core;

  async function open(given: changes.NewWidget): Promise<{ id: number }> {
    const { name = '' } = given;
    if (name !== '') checkName('name', name);
    const profile = readProfileName(given.profile);
    const url = normalizeUrl(given.url, config.limits.url_bytes);
    const widget = { opacity: config.widgets.initial_opacity, ...given, url, profile };
    if (!profiles.find(profile) && !findNamed(store.scene, name)) {
      // A profile is never closed, so a call with a wrong argument must not open one.
      changes.addWidget(store.scene, widget);
      profiles.admit(profile);
      await profiles.open(profile);
    }
    const { id } = findNamed(store.scene, name) ?? {};
    if (id !== undefined) return { ...ignored(`The widget ${name} is open already.`), id };
    return openWindow(core, changes.addWidget(store.scene, widget));
  }

  return {
    newWidget: ({ x, y, width, height, ...rest }) =>
      open({ ...rest, rectangle: { x, y, width, height } }),

    newWidgetFullScreen: open,

    deleteWidget: ({ id }) => store.change((scene) => changes.removeWindow(scene, id)),

    setPositionAbsolute: ({ id, ...corner }) =>
      store.change((scene) => changes.moveWindow(scene, id, corner), naming(id, 'x', 'y')),

    setSizeAbsolute: ({ id, ...size }) =>
      store.change((scene) => changes.resizeWindow(scene, id, size), naming(id, 'width', 'height')),

    setVisibility: ({ id, visible }) =>
      store.change((scene) => changes.showWindow(scene, id, visible), naming(id, 'visible')),

    setOpacity: ({ id, opacity }) =>
      store.change((scene) => changes.fadeWindow(scene, id, opacity), naming(id, 'opacity')),

    setFullScreen: ({ id }) =>
      store.change((scene) => changes.makeFullScreen(scene, id), naming(id, ...RECTANGLE)),

    setFocus({ id }) {
      const window = getWindow(store.scene, id);
      const { visible, focusable, workspace } = window;
      if (!visible) return ignored(`id ${id} is hidden; show it first.`);
      if (!isShown(store.scene, window))
        return ignored(`id ${id} is in workspace ${workspace}; show that first.`);
      if (!focusable) return ignored(`id ${id} is not focusable.`);
      return store.change((scene) => changes.focusWindow(scene, id));
    },
  } satisfies Partial<Handlers>;
}
