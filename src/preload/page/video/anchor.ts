import { intersect, partOf } from '../../../common/geometry.ts';
import type { HoleOrder } from '../../../common/video-messages.ts';
import { whereaboutsOf } from '../boxes.ts';
import { cutHole, fillHole } from './holes.ts';
import type { Line } from '../host.ts';
import { rootsOf } from '../tree.ts';

/** What may set an element moving. */
const STIRRING = ['scroll', 'resize', 'fullscreenchange', 'transitionrun', 'animationstart'];
/** Looking at every frame would keep the page from idling, so it stops after this many still ones. */
const STILL_FRAMES = 10;
/** For the moves that no event tells of. */
const IDLE_CHECK_MS = 200;

/** Keeps a hole cut where an element is, and tells the main process whenever that changes. */
export class Anchor {
  private order?: HoleOrder;
  private watching?: AbortController;
  private told = '';
  private framesLeft = 0;

  constructor(
    private readonly element: Element,
    private readonly line: Pick<Line, 'send'>,
  ) {}

  get hasHole(): boolean {
    return this.order !== undefined;
  }

  follow(order: HoleOrder | undefined): void {
    if (!order) {
      this.stop();
      return;
    }
    this.order = order;
    this.watching ??= this.watch();
    this.told = '';
    this.check();
  }

  stop(): void {
    this.order = undefined;
    this.watching?.abort();
    this.watching = undefined;
    fillHole(this.element);
  }

  private watch(): AbortController {
    const watching = new AbortController();
    const { signal } = watching;
    for (const root of [window, ...rootsOf(this.element)]) {
      for (const type of STIRRING)
        root.addEventListener(type, this.stir, { capture: true, passive: true, signal });
    }
    const resizes = new ResizeObserver(this.stir);
    resizes.observe(this.element);
    const timer = setInterval(this.check, IDLE_CHECK_MS);
    signal.onabort = () => {
      resizes.disconnect();
      clearInterval(timer);
    };
    return watching;
  }

  private readonly stir = (): void => {
    if (this.framesLeft === 0) requestAnimationFrame(this.handleFrame);
    this.framesLeft = STILL_FRAMES;
  };

  private readonly handleFrame = (): void => {
    this.check();
    if (--this.framesLeft > 0) requestAnimationFrame(this.handleFrame);
  };

  private readonly check = (): void => {
    if (!this.order) return;
    const whereabouts = whereaboutsOf(this.element);
    const text = JSON.stringify(whereabouts);
    if (text === this.told) return;
    this.told = text;
    this.line.send({ is: 'whereabouts', whereabouts });
    const rectangle = intersect(partOf(whereabouts.box, this.order.part), whereabouts.seen);
    cutHole(this.element, { rectangle, background: this.order.background });
    this.stir();
  };
}
