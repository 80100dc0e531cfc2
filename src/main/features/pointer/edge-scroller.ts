import { fractionOf, partOf, type Point, type Rectangle } from '../../../common/geometry.ts';
import type { Direction, WheelQuery } from '../../../common/remote-messages.ts';
import type { Core } from '../../core/core.ts';
import { pagePartOnScreen } from '../../core/scene/chrome.ts';
import { findWidget } from '../../core/scene/scene.ts';
import type { Sender } from '../../core/widgets/frame-messages.ts';
import { sendCommandAndWait } from '../../platform/electron/frames.ts';
import { keepIn, VECTORS } from './motion.ts';

/**
 * Scrolls a page when the pointer pushes against its widget's edge. The top frame scrolls what it
 * can itself, and a wheel reaches the rest: frames, and pages that run no scripts.
 */
export class EdgeScroller {
  private turn?: { id: number; at?: Rectangle };

  constructor(private readonly core: Pick<Core, 'store' | 'widgets'>) {}

  answer({ at }: WheelQuery, { widget, frame }: Sender): void {
    if (this.turn?.id === widget.id && !frame.parent) this.turn.at = at;
  }

  /** The point and the distance are in the scene's pixels. */
  async scroll(id: number, pointer: Point, direction: Direction, distance: number): Promise<void> {
    const { scene } = this.core.store;
    const [placed, window] = [findWidget(scene, id), this.core.widgets.find(id)?.window];
    if (!placed || !window || window.contents.isCrashed()) return;
    const { contents, devTools, shellWindow, zoom } = window;
    const corner = { x: 0, y: 0 };
    const page = pagePartOnScreen(placed, scene.screen, {
      ...shellWindow.placement.area,
      ...corner,
    });
    // The pointer may be on the bars, above the page.
    const box = fractionOf(page, { ...keepIn(page, pointer), width: distance, height: distance });
    const turn: typeof this.turn = (this.turn = { id, at: box });
    await devTools.waitBriefly(
      sendCommandAndWait(contents.mainFrame, { is: 'scroll', direction, box }),
    );
    if (!turn.at || devTools.isLate || contents.isDestroyed()) return;

    const { width, height } = shellWindow.pixelSize;
    const viewport = { ...corner, width: width / zoom, height: height / zoom };
    const [{ x, y }, length] = [partOf(viewport, turn.at), partOf(viewport, box).width];
    const vector = VECTORS[direction];
    const wheel = {
      type: 'mouseWheel',
      x,
      y,
      deltaX: vector.x * length,
      deltaY: vector.y * length,
    };
    await devTools.waitBriefly(devTools.trySend('Input.dispatchMouseEvent', wheel));
  }
}
