// Takes the focus from one frame to another, and between a page and its bars.
import type { WebFrameMain } from 'electron';
import { helperScript } from '../../common/page-helpers.ts';
import type { Query } from '../../common/remote-messages.ts';
import { endsWithin } from '../../common/waiting.ts';
import type { Panels } from '../panel/panels.ts';
import { hasBars } from '../scene/bars.ts';
import { update } from '../scene/edit.ts';
import { getWindow } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Sender } from '../widgets/frame-messages.ts';
import { orderAndWait, type Speakers } from '../widgets/speakers.ts';
import type { Widget } from '../widgets/widgets.ts';

/** A frame that takes longer is stepped over. */
const BUSY_FRAME_MS = 2000;

interface Parts {
  store: SceneStore;
  panels: Panels;
  speakers: Speakers;
}

type Crossing = Extract<Query, { is: 'leave' | 'enter' }>;

function follow({ window }: Widget, move: Promise<void>): void {
  window.holdKeysUntil(window.devTools.waitBriefly(move));
}

function crossBars(
  { store, panels }: Parts,
  { direction }: Crossing,
  { widget: pane }: Sender,
): boolean {
  const widget = getWindow(store.scene, pane.id);
  const hasKeys = panels.paneWithKeys(pane.id)?.window === pane.window;
  if (
    !hasKeys ||
    !hasBars(widget) ||
    widget.hasDialog ||
    direction !== (pane.isPanel ? 'down' : 'up')
  )
    return false;
  void store.change((scene) => update(scene, pane.id, { barsHaveKeys: !pane.isPanel }));
  const next = panels.paneWithKeys(pane.id);
  if (next) follow(next, orderAndWait(next.window.contents.mainFrame, { is: 'arrive', direction }));
  return true;
}

/** Electron 33 does not tell which frame has the focus, so each is asked. */
async function enter(
  { speakers }: Parts,
  { direction, box }: Crossing,
  parent: WebFrameMain,
): Promise<void> {
  const children = parent.framesInSubtree.filter(
    (frame) => speakers.speakerFor(frame) === frame && speakers.speakerFor(frame.parent) === parent,
  );
  let focused: WebFrameMain | undefined;
  const answers = children.map(async (frame) => {
    if ((await frame.executeJavaScript(helperScript('hasFocus'))) !== true)
      throw new Error('Not this one.');
    focused = frame;
  });
  await endsWithin(Promise.any(answers), BUSY_FRAME_MS);
  await (focused
    ? orderAndWait(focused, { is: 'arrive', direction, box })
    : orderAndWait(parent, { is: 'dead-end', direction }));
}

/** Returns false if there is nothing on the other side. */
export function cross(parts: Parts, crossing: Crossing, sender: Sender): boolean {
  const { is, direction, box } = crossing;
  const { frame, widget } = sender;
  const parent = parts.speakers.speakerFor(frame.parent);
  if (is === 'enter') follow(widget, enter(parts, crossing, frame));
  else if (parent) follow(widget, orderAndWait(parent, { is: 'return', direction, box }));
  else return crossBars(parts, crossing, sender);
  return true;
}
