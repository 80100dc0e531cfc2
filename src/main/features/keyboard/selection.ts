import type { WebFrameMain } from 'electron';
import { intersect, partOf, roundEdges, WHOLE, type Rectangle } from '../../../common/geometry.ts';
import type { FrameCommand } from '../../../common/remote-messages.ts';
import type { Sender } from '../../core/widgets/frame-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import {
  sendCommand,
  sendCommandAndWait,
  watchFrame,
  type PreloadFrames,
} from '../../platform/electron/frames.ts';

/** The text field that the viewer has selected, and the frames around it. */
export class Selection {
  readonly target: Widget;

  /** From the field's own frame out to the top one. */
  private readonly frames: WebFrameMain[] = [];
  /** The field's box, in fractions of the top frame. */
  private box: Rectangle = { ...WHOLE, height: 0 };
  private readonly stopWatching: () => void;

  constructor({ widget, frame }: Sender, preloadFrames: PreloadFrames, handleGone: () => void) {
    this.target = widget;
    for (
      let one: WebFrameMain | undefined = frame;
      one;
      one = preloadFrames.nearestTo(one.parent)
    ) {
      this.frames.push(one);
    }
    this.stopWatching = watchFrame(widget.window.contents, frame, handleGone);
  }

  isIn(frame: WebFrameMain): boolean {
    return this.frames[0] === frame;
  }

  /** Each frame passes the box outwards. Returns true once the box has come from the top frame. */
  handleBox(frame: WebFrameMain, box: Rectangle): boolean {
    const index = this.frames.indexOf(frame);
    const parent = this.frames[index + 1];
    if (index < 0) return false;
    if (parent) sendCommand(parent, { is: 'field-in-frame', box });
    else this.box = box;
    return !parent;
  }

  /** The field's rectangle, relative to the widget's corner. */
  get rectangle(): Rectangle {
    return roundEdges(
      partOf(this.target.window.shellWindow.placement.area, intersect(this.box, WHOLE)),
    );
  }

  /** Resolves when the field's frame has handled the command, or is late. */
  async send(command: FrameCommand): Promise<void> {
    const [frame] = this.frames;
    if (frame) await this.target.window.devTools.waitBriefly(sendCommandAndWait(frame, command));
  }

  /** Ends editing in each frame, except one that `successor` has taken over. */
  end(successor?: Selection): void {
    this.stopWatching();
    for (const frame of this.frames) {
      if (!successor?.isIn(frame)) sendCommand(frame, { is: 'end-editing' });
    }
  }
}
