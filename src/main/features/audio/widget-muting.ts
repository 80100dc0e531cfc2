import { isDeepStrictEqual } from 'node:util';
import type { Core } from '../../core/core.ts';
import { findWidget } from '../../core/scene/scene.ts';
import { isPageInSight } from '../../core/scene/sight.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Config } from './settings.ts';

/** Silences the pages that the scene wants silent, and publishes SYSTEM_EV_WIDGET_AUDIO_CHANGED. */
export class WidgetMuting {
  private readonly published = new Map<number, { muted: boolean; audible: boolean }>();

  constructor(
    private readonly core: Core,
    private readonly config: Config,
  ) {
    core.sounds.on('changed', ({ id }) => this.publish(id));
  }

  /** Call it for each change of the scene or of the settings. */
  readonly applyToAll = (): void => {
    const { store, widgets } = this.core;
    for (const widget of widgets.all()) this.applyTo(widget);
    for (const id of this.published.keys()) {
      if (!findWidget(store.scene, id)) this.published.delete(id);
    }
  };

  readonly applyTo = (widget: Widget): void => {
    const { store, sounds } = this.core;
    const { scene } = store;
    const wanted = findWidget(scene, widget.id);
    if (!wanted) return;
    const isHidden = this.config.audio.mute_hidden && !isPageInSight(scene, widget);
    sounds.silence(widget, 'scene', wanted.muted === true || !scene.display.isOn || isHidden);
    this.publish(widget.id);
  };

  private publish(id: number): void {
    const { store, sounds, events } = this.core;
    const widget = findWidget(store.scene, id);
    if (!widget) return;
    const [now, before] = [sounds.describe(widget), this.published.get(id)];
    this.published.set(id, now);
    if (before && !isDeepStrictEqual(now, before))
      events.publish('SYSTEM_EV_WIDGET_AUDIO_CHANGED', String(id), { id, ...now });
  }
}
