// Publishes an event for each keyboard that appears or disappears.
import type { DetailsOf } from '../../../common/events.ts';
import type { EventHub } from '../../core/events/hub.ts';
import type { Scene } from '../../core/scene/scene.ts';
import { keyboardRectangle, shownKeyboards } from './scene.ts';

type Shown = DetailsOf<'INPUT_EV_KEYBOARD_SHOWN'>;

function keyboardsIn(scene: Scene): Shown[] {
  const shown = shownKeyboards(scene).map(({ id, owner, x, y, width, height }) => ({
    id: owner,
    component_id: id,
    rectangle: { x, y, width, height },
  }));
  if (!scene.activeField) return shown;
  return [
    ...shown,
    { id: scene.activeField.widget, component_id: 0, rectangle: keyboardRectangle(scene) },
  ];
}

const without = (all: Shown[], others: Shown[]): Shown[] =>
  all.filter(
    (one) =>
      !others.some((other) => other.id === one.id && other.component_id === one.component_id),
  );

export function publishKeyboardEvents(scene: Scene, previous: Scene, events: EventHub): void {
  const [before, now] = [keyboardsIn(previous), keyboardsIn(scene)];
  for (const { id, component_id } of without(before, now)) {
    events.publish('INPUT_EV_KEYBOARD_HIDDEN', String(id), { id, component_id });
  }
  for (const shown of without(now, before)) {
    events.publish('INPUT_EV_KEYBOARD_SHOWN', String(shown.id), shown);
  }
}
