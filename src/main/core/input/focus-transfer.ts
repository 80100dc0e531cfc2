// Moves the focus from one frame to another, and between a page and its bars.
import type { WebFrameMain } from 'electron';
import { helperScript } from '../../../common/page-helpers.ts';
import type { Query } from '../../../common/remote-messages.ts';
import { endsWithin } from '../../../common/waiting.ts';
import { framesIn, sendCommandAndWait } from '../../platform/electron/frames.ts';
import type { Core } from '../core.ts';
import { hasBars } from '../scene/chrome.ts';
import { updateWidget } from '../scene/edit.ts';
import { getWidget } from '../scene/scene.ts';
import type { Sender } from '../widgets/frame-messages.ts';
import type { Widget } from '../widgets/widget.ts';

/** A frame that takes longer to answer is skipped. */
const BUSY_FRAME_MS = 2000;

type FocusTransfer = Extract<Query, { is: 'leave' | 'enter' }>;

function follow({ window }: Widget, move: Promise<void>): void {
  window.holdKeysUntil(window.devTools.waitBriefly(move));
}

function crossBars(
  { store, widgets }: Core,
  { direction }: FocusTransfer,
  { widget: target }: Sender,
): boolean {
  const widget = getWidget(store.scene, target.id);
  const hasKeys = widgets.withKeys(target.id)?.window === target.window;
  if (
    !hasKeys ||
    !hasBars(widget) ||
    widget.hasDialog ||
    direction !== (target.isChrome ? 'down' : 'up')
  )
    return false;
  void store.change((scene) => updateWidget(scene, target.id, { barsHaveKeys: !target.isChrome }));
  const next = widgets.withKeys(target.id);
  if (next)
    follow(next, sendCommandAndWait(next.window.contents.mainFrame, { is: 'arrive', direction }));
  return true;
}

/** Electron 33 does not tell which frame has the focus, so each is asked. */
async function enter(
  { preloadFrames }: Core,
  { direction, box }: FocusTransfer,
  parent: WebFrameMain,
): Promise<void> {
  const children = framesIn(parent).filter(
    (frame) =>
      preloadFrames.nearestTo(frame) === frame && preloadFrames.nearestTo(frame.parent) === parent,
  );
  let focused: WebFrameMain | undefined;
  const answers = children.map(async (frame) => {
    if ((await frame.executeJavaScript(helperScript('hasFocus'))) !== true)
      throw new Error('Not this one.');
    focused = frame;
  });
  await endsWithin(Promise.any(answers), BUSY_FRAME_MS);
  await (focused
    ? sendCommandAndWait(focused, { is: 'arrive', direction, box })
    : sendCommandAndWait(parent, { is: 'dead-end', direction }));
}

/** Returns false if there is nothing on the other side. */
export function transferFocus(core: Core, transfer: FocusTransfer, sender: Sender): boolean {
  const { is, direction, box } = transfer;
  const { frame, widget } = sender;
  const parent = core.preloadFrames.nearestTo(frame.parent);
  if (is === 'enter') follow(widget, enter(core, transfer, frame));
  else if (parent) follow(widget, sendCommandAndWait(parent, { is: 'return', direction, box }));
  else return crossBars(core, transfer, sender);
  return true;
}
