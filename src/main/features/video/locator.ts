import { EventEmitter } from 'node:events';
import type { WebFrameMain } from 'electron';
import {
  fractionOf,
  intersect,
  NOWHERE,
  partOf,
  roundEdges,
  scaleBy,
  WHOLE,
  type Rectangle,
} from '../../../common/geometry.ts';
import type { Geometry } from '../../../common/video-messages.ts';
import { endsWithin } from '../../../common/waiting.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import { FramePort } from './frame-port.ts';

/** A busy outer page must not keep a video from starting. */
const LOCATING_MS = 250;

/** The video in its frame, or a frame in its parent. */
interface Level {
  framePort: FramePort;
  geometry?: Geometry;
  /** The hole that this level's frame was last asked to cut. */
  sent?: string;
}

export interface Location {
  rectangle: Rectangle;
  seen: Rectangle;
}

/** Works out where a video is in its widget, and has each frame around it cut its part of the hole. */
export class Locator extends EventEmitter<{ moved: [] }> {
  /** Resolves when each frame has reported its geometry, or is late. */
  readonly located: Promise<unknown>;

  /** From the video's frame out to the top one. */
  private readonly levels: Level[];
  /** The widget's background. It is set only while there is a hole. */
  private background?: string;

  constructor(frame: WebFrameMain, framePort: FramePort, geometry: Geometry) {
    super();
    this.levels = [{ framePort, geometry }];
    for (let child = frame; child.parent; child = child.parent) {
      const token = crypto.randomUUID();
      FramePort.open(child, { is: 'introduce', token }).end();
      this.levels.push({ framePort: FramePort.open(child.parent, { is: 'locate', token }) });
    }
    const answers = this.levels.map((level) => this.follow(level)).slice(1);
    this.located =
      answers.length > 0 ? endsWithin(Promise.all(answers), LOCATING_MS) : Promise.resolve();
  }

  /** In the scene's coordinates, relative to the page's corner. Each edge is on a real pixel. */
  locationIn({ zoom, shellWindow }: PageWindow): Location {
    const { rectangle, seen } = this.trace().at(-1) ?? { rectangle: NOWHERE, seen: NOWHERE };
    const convert = (box: Rectangle): Rectangle =>
      scaleBy(roundEdges(scaleBy(box, zoom)), 1 / shellWindow.mapping.ratio);
    return { rectangle: convert(rectangle), seen: convert(seen) };
  }

  /** Takes the widget's background, which the top frame paints around the hole. */
  cutHole(background: string): Promise<unknown> {
    this.background = background;
    return this.sendHoles();
  }

  fillHole(): Promise<unknown> {
    this.background = undefined;
    return this.sendHoles();
  }

  dispose(): void {
    for (const { framePort } of this.levels.slice(1)) framePort.end();
  }

  private follow(level: Level): Promise<void> {
    return new Promise((resolve) => {
      level.framePort.on('geometry', (geometry) => {
        // A frame that was late has not cut the hole that it was sent.
        if (!level.geometry) level.sent = undefined;
        level.geometry = geometry;
        void this.sendHoles();
        this.emit('moved');
        resolve();
      });
    });
  }

  /** At each level: the video in that frame's viewport, and which part of the level's box it is. */
  private trace(): (Location & { part: Rectangle })[] {
    let inner = { rectangle: WHOLE, seen: WHOLE };
    return this.levels.map(({ geometry }) => {
      const { box = NOWHERE, seen: uncropped = NOWHERE, viewport = NOWHERE } = geometry ?? {};
      const screenful = { x: 0, y: 0, width: viewport.width, height: viewport.height };
      const part = inner.seen;
      const rectangle = partOf(box, inner.rectangle);
      const seen = intersect(intersect(partOf(box, part), uncropped), screenful);
      inner = { rectangle: fractionOf(screenful, rectangle), seen: fractionOf(screenful, seen) };
      return { rectangle, seen, part };
    });
  }

  private sendHoles(): Promise<unknown> {
    const traced = this.trace();
    const commands = this.levels.flatMap((level, index) => {
      const background = level === this.levels.at(-1) ? this.background : undefined;
      const hole =
        this.background === undefined
          ? undefined
          : { part: traced[index]?.part ?? NOWHERE, background };
      const sent = hole && JSON.stringify(hole);
      if (sent === level.sent) return [];
      level.sent = sent;
      return level.framePort.command({ is: 'hole', hole });
    });
    return Promise.all(commands);
  }
}
