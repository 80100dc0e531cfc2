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
import type { Whereabouts } from '../../../common/video-messages.ts';
import { endsWithin } from '../../../common/waiting.ts';
import type { WidgetWindow } from '../../platform/electron/page-window.ts';
import { Conversation } from './frame-port.ts';

/** A busy outer page must not keep a video from starting. */
const LOCATING_MS = 250;

/** The video in its frame, or a frame in its parent. */
interface Level {
  conversation: Conversation;
  whereabouts?: Whereabouts;
  /** The hole that it was last told to cut. */
  told?: string;
}

export interface Location {
  rectangle: Rectangle;
  seen: Rectangle;
}

/** Works out where a video is in its widget, and has each frame around it cut its part of the hole. */
export class Locator extends EventEmitter<{ moved: [] }> {
  /** Resolves when each frame has told its part, or is late. */
  readonly located: Promise<unknown>;

  /** From the video's frame out to the top one. */
  private readonly levels: Level[];
  /** Set while there is a hole. */
  private background?: string;

  constructor(frame: WebFrameMain, conversation: Conversation, whereabouts: Whereabouts) {
    super();
    this.levels = [{ conversation, whereabouts }];
    for (let child = frame; child.parent; child = child.parent) {
      const token = crypto.randomUUID();
      Conversation.open(child, { is: 'introduce', token }).end();
      this.levels.push({ conversation: Conversation.open(child.parent, { is: 'locate', token }) });
    }
    const answers = this.levels.map((level) => this.follow(level)).slice(1);
    this.located =
      answers.length > 0 ? endsWithin(Promise.all(answers), LOCATING_MS) : Promise.resolve();
  }

  /** In the scene's coordinates, from the page's corner. Each edge is on a real pixel. */
  locationIn({ zoom, place }: WidgetWindow): Location {
    const { rectangle, seen } = this.trace().at(-1) ?? { rectangle: NOWHERE, seen: NOWHERE };
    const convert = (box: Rectangle): Rectangle =>
      scaleBy(roundEdges(scaleBy(box, zoom)), 1 / place.mapping.ratio);
    return { rectangle: convert(rectangle), seen: convert(seen) };
  }

  /** Takes the widget's background, which the top frame paints around the hole. */
  cutHole(background: string): Promise<unknown> {
    this.background = background;
    return this.tellHoles();
  }

  fillHole(): Promise<unknown> {
    this.background = undefined;
    return this.tellHoles();
  }

  dispose(): void {
    for (const { conversation } of this.levels.slice(1)) conversation.end();
  }

  private follow(level: Level): Promise<void> {
    return new Promise((resolve) => {
      level.conversation.on('whereabouts', (whereabouts) => {
        // A frame that was late has not cut the hole that it was told of.
        if (!level.whereabouts) level.told = undefined;
        level.whereabouts = whereabouts;
        void this.tellHoles();
        this.emit('moved');
        resolve();
      });
    });
  }

  /** At each level: the video in that frame's viewport, and which part of the level's box it is. */
  private trace(): (Location & { part: Rectangle })[] {
    let inner = { rectangle: WHOLE, seen: WHOLE };
    return this.levels.map(({ whereabouts }) => {
      const { box = NOWHERE, seen: uncropped = NOWHERE, viewport = NOWHERE } = whereabouts ?? {};
      const screenful = { x: 0, y: 0, width: viewport.width, height: viewport.height };
      const part = inner.seen;
      const rectangle = partOf(box, inner.rectangle);
      const seen = intersect(intersect(partOf(box, part), uncropped), screenful);
      inner = { rectangle: fractionOf(screenful, rectangle), seen: fractionOf(screenful, seen) };
      return { rectangle, seen, part };
    });
  }

  private tellHoles(): Promise<unknown> {
    const traced = this.trace();
    const orders = this.levels.flatMap((level, index) => {
      const background = level === this.levels.at(-1) ? this.background : undefined;
      const hole =
        this.background === undefined
          ? undefined
          : { part: traced[index]?.part ?? NOWHERE, background };
      const told = hole && JSON.stringify(hole);
      if (told === level.told) return [];
      level.told = told;
      return level.conversation.order({ is: 'hole', hole });
    });
    return Promise.all(orders);
  }
}
