import { intersect, NOWHERE, partOf } from '../../../../common/geometry.ts';
import type { HoleCommand } from '../../../../common/video-messages.ts';
import { geometryOf } from '../../boxes.ts';
import { cutHole, fillHole } from './holes.ts';
import type { VideoPort } from '../host.ts';
import { rootsOf } from '../../tree.ts';

/** The events that may set an element moving. */
const MOTION_EVENTS = ['scroll', 'resize', 'fullscreenchange', 'transitionrun', 'animationstart'];
/**
 * Checking at every frame would keep the page from idling, so that stops after this many still
 * ones.
 */
const STILL_FRAMES = 10;
/** The polling interval for moves that fire no event. */
const IDLE_CHECK_MS = 200;

/** Keeps a hole cut where an element is, and reports each move to the main process. */
export class Anchor {
  private command?: HoleCommand;
  private watching?: AbortController;
  private sent = '';
  private framesLeft = 0;
  private isCovered = false;

  constructor(
    private readonly element: Element,
    private readonly port: Pick<VideoPort, 'send'>,
  ) {}

  get hasHole(): boolean {
    return this.command !== undefined;
  }

  follow(command: HoleCommand | undefined): void {
    if (!command) {
      this.stop();
      return;
    }
    this.command = command;
    this.watching ??= this.watch();
    this.sent = '';
    this.check();
  }

  /** While a poster covers the video, no part of the player's window is shown. */
  cover(isCovered: boolean): void {
    if (isCovered === this.isCovered) return;
    this.isCovered = isCovered;
    this.check();
  }

  stop(): void {
    this.command = undefined;
    this.watching?.abort();
    this.watching = undefined;
    fillHole(this);
  }

  private watch(): AbortController {
    const watching = new AbortController();
    const { signal } = watching;
    for (const root of [window, ...rootsOf(this.element)]) {
      for (const type of MOTION_EVENTS)
        root.addEventListener(type, this.checkNextFrames, { capture: true, passive: true, signal });
    }
    const resizes = new ResizeObserver(this.checkNextFrames);
    resizes.observe(this.element);
    const timer = setInterval(this.check, IDLE_CHECK_MS);
    signal.onabort = () => {
      resizes.disconnect();
      clearInterval(timer);
    };
    return watching;
  }

  private readonly checkNextFrames = (): void => {
    if (this.framesLeft === 0) requestAnimationFrame(this.handleFrame);
    this.framesLeft = STILL_FRAMES;
  };

  private readonly handleFrame = (): void => {
    this.check();
    if (--this.framesLeft > 0) requestAnimationFrame(this.handleFrame);
  };

  private readonly check = (): void => {
    if (!this.command) return;
    const geometry = { ...geometryOf(this.element), ...(this.isCovered && { seen: NOWHERE }) };
    // A page with a plane keeps its layout when its widget is resized, and only its zoom changes.
    const text = JSON.stringify([geometry, devicePixelRatio]);
    if (text === this.sent) return;
    this.sent = text;
    this.port.send({ is: 'geometry', geometry });
    const rectangle = intersect(partOf(geometry.box, this.command.part), geometry.seen);
    if (this.isCovered) fillHole(this);
    else cutHole(this, { element: this.element, rectangle, background: this.command.background });
    this.checkNextFrames();
  };
}
