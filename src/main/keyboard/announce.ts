// Turns keyboards that come and go into events.
import type { DetailsOf } from '../../common/events.ts';
import type { EventHub } from '../events/hub.ts';
import { asShown, isShownKeyboard, keyboardRectangle } from '../scene/keyboards.ts';
import type { Scene } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';

type Shown = DetailsOf<'INPUT_EV_KEYBOARD_SHOWN'>;

function keyboardsIn(scene: Scene): Shown[] {
  const shown = asShown(scene)
    .windows.filter(isShownKeyboard)
    .map(({ id, typesInto = 0, x, y, width, height }) => ({
      id: typesInto,
      component_id: id,
      rectangle: { x, y, width, height },
    }));
  if (!scene.entry) return shown;
  return [
    ...shown,
    { id: scene.entry.widget, component_id: 0, rectangle: keyboardRectangle(scene) },
  ];
}

const without = (all: Shown[], others: Shown[]): Shown[] =>
  all.filter(
    (one) =>
      !others.some((other) => other.id === one.id && other.component_id === one.component_id),
  );

export function announceKeyboards(store: SceneStore, events: EventHub): void {
  let told: Shown[] = [];
  store.on('changed', (scene) => {
    const [before, now] = [told, (told = keyboardsIn(scene))];
    for (const { id, component_id } of without(before, now)) {
      events.publish('INPUT_EV_KEYBOARD_HIDDEN', String(id), { id, component_id });
    }
    for (const shown of without(now, before)) {
      events.publish('INPUT_EV_KEYBOARD_SHOWN', String(shown.id), shown);
    }
  });
}
