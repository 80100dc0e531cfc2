// What an app's settings make of its widget.
import { isDeepStrictEqual } from 'node:util';
import { applyChanges } from '../../core/scene/arrangement.ts';
import { focusWindow, showWindow } from '../../core/scene/changes.ts';
import { hasBars } from '../../core/scene/chrome.ts';
import { addConfigured, rectangleOf } from '../../core/widgets/configured.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { getWidget, isShown, type Scene, type SceneWidget } from '../../core/scene/scene.ts';
import { switchWorkspace } from '../../core/scene/workspaces.ts';
import type { App } from './apps.ts';

function barsOf({ bars }: App): SceneWidget['bars'] {
  const has = (bar: string): boolean => bars.includes(bar);
  return {
    location: has('location'),
    history: has('history'),
    menu: has('menu'),
    home: has('home'),
  };
}

export function addApp(scene: Scene, app: App): Scene {
  const { name, url, opacity, visible, focusable, background, tv_app: tvApp, start } = app;
  const widget = { name, url, opacity, visible, focusable, background, tvApp, isStart: start };
  const more = { bars: barsOf(app), muted: app.muted };
  return updateWidget(addConfigured(scene, app, widget), scene.nextId, more);
}

/** Brings the widget before the viewer, from wherever the middleware has put it. */
export function showApp(scene: Scene, id: number, app: App): Scene {
  const opacity = getWidget(scene, id).opacity || app.opacity;
  const shown = showWindow(updateWidget(scene, id, { opacity }), id, true);
  const widget = getWidget(shown, id);
  return focusWindow(isShown(shown, widget) ? shown : switchWorkspace(shown, widget.workspace), id);
}

/** Applies only the settings that have changed, so that what calls have done to the rest stays. */
export function changeApp(scene: Scene, id: number, old: App, app: App): Scene {
  const ifChanged = <Part>(partOf: (one: App) => Part): Part | undefined =>
    isDeepStrictEqual(partOf(old), partOf(app)) ? undefined : partOf(app);
  const own = {
    ...ifChanged((one) => rectangleOf(one, scene.screen)),
    ...ifChanged((one) => ({ bars: barsOf(one) })),
    ...ifChanged(({ background }) => ({ background })),
    ...ifChanged(({ focusable }) => ({ focusable })),
    ...ifChanged(({ tv_app: tvApp }) => ({ tvApp })),
    ...ifChanged(({ muted }) => ({ muted })),
    isStart: app.start,
  };
  const widget = { ...getWidget(scene, id), ...own };
  const others = scene.focusOrder.filter((other) => other !== id);
  const known = scene.focusOrder.includes(id) ? scene.focusOrder : [...others, id];
  const focusOrder = widget.focusable ? known : others;
  const barsHaveKeys = widget.barsHaveKeys && hasBars(widget);
  return applyChanges(updateWidget({ ...scene, focusOrder }, id, { ...own, barsHaveKeys }), [
    {
      id,
      opacity: ifChanged((one) => one.opacity),
      visible: ifChanged((one) => one.visible),
      layer: ifChanged((one) => one.layer),
      workspace: ifChanged((one) => one.workspace ?? scene.workspace),
    },
  ]);
}
