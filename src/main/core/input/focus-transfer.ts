// Takes the focus from one frame to another, and between a page and its bars.
import type { WebFrameMain } from 'electron';
import { helperScript } from '../../../common/page-helpers.ts';
import type { Query } from '../../../common/remote-messages.ts';
import { endsWithin } from '../../../common/waiting.ts';
import { orderAndWait } from '../../platform/electron/frames.ts';
import type { Core } from '../core.ts';
import { hasBars } from '../scene/bars.ts';
import { updateWidget } from '../scene/edit.ts';
import { getWidget } from '../scene/scene.ts';
import type { Sender } from '../widgets/frame-messages.ts';
import type { Widget } from '../widgets/widget.ts';

/** A frame that takes longer is stepped over. */
const BUSY_FRAME_MS = 2000;

type Crossing = Extract<Query, { is: 'leave' | 'enter' }>;

function follow({ window }: Widget, move: Promise<void>): void {
  window.holdKeysUntil(window.devTools.waitBriefly(move));
}

function crossBars(
  { store, widgets }: Core,
  { direction }: Crossing,
  { widget: pane }: Sender,
): boolean {
  const widget = getWidget(store.scene, pane.id);
  const hasKeys = widgets.withKeys(pane.id)?.window === pane.window;
  if (
    !hasKeys ||
    !hasBars(widget) ||
    widget.hasDialog ||
    direction !== (pane.isPanel ? 'down' : 'up')
  )
    return false;
  void store.change((scene) => updateWidget(scene, pane.id, { barsHaveKeys: !pane.isPanel }));
  const next = widgets.withKeys(pane.id);
  if (next) follow(next, orderAndWait(next.window.contents.mainFrame, { is: 'arrive', direction }));
  return true;
}

/** Electron 33 does not tell which frame has the focus, so each is asked. */
async function enter(
  { preloadFrames }: Core,
  { direction, box }: Crossing,
  parent: WebFrameMain,
): Promise<void> {
  const children = parent.framesInSubtree.filter(
    (frame) =>
      preloadFrames.speakerFor(frame) === frame &&
      preloadFrames.speakerFor(frame.parent) === parent,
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
export function transferFocus(parts: Core, crossing: Crossing, sender: Sender): boolean {
  const { is, direction, box } = crossing;
  const { frame, widget } = sender;
  const parent = parts.preloadFrames.speakerFor(frame.parent);
  if (is === 'enter') follow(widget, enter(parts, crossing, frame));
  else if (parent) follow(widget, orderAndWait(parent, { is: 'return', direction, box }));
  else return crossBars(parts, crossing, sender);
  return true;
}
