// Makes one frame usable with a remote control, and speaks for the frames that it fosters.
import { fractionOf, type Rectangle } from '../../../common/geometry.ts';
import type { Order, Query, Report } from '../../../common/remote-messages.ts';
import { viewportRectangle } from '../boxes.ts';
import type { Host, Installed, RemoteHost } from '../host.ts';
import { focusedElement } from '../tree.ts';
import { Entry } from './entry.ts';
import { Keys } from './keys.ts';
import { isFrame, Mover, outOfFrame } from './mover.ts';
import { Ring } from './ring.ts';

const seenFromHere = (frame: Element, box: Rectangle): Rectangle =>
  fractionOf(viewportRectangle(), outOfFrame(frame, box));

export class Remote {
  private readonly host: RemoteHost;
  private readonly entry: Entry;
  private readonly ring?: Ring;
  private readonly mover: Mover;
  private readonly keys: Keys;
  /** The frame that the keyboard is open in, and where its field is there. */
  private typingIn?: { frame: Element; box: Rectangle };

  constructor(
    host: Host,
    private readonly fosterChild: (frame: Element) => Installed | undefined,
  ) {
    this.host = host.remote;
    this.entry = new Entry(this.host);
    if (!this.host.settings.isOwnPage) this.ring = new Ring(host);
    this.mover = new Mover(this.host, this.ring, fosterChild);
    this.keys = new Keys(this.host, this.entry, this.mover, this.ring);
  }

  /** The window cannot see into a closed shadow root, nor the focus move within any. */
  listenIn(root: Window | ShadowRoot): void {
    const { entry, keys, ring } = this;
    root.addEventListener('click', entry.handleClick, true);
    root.addEventListener('focusin', entry.handleFocus, true);
    if (root !== window) return;
    addEventListener('keydown', keys.handleKeyDown, true);
    addEventListener('focusout', entry.handleFocus, true);
    addEventListener('input', entry.handleInput, true);
    addEventListener('mouseover', entry.handleHover, true);
    addEventListener('load', entry.handleLoad);
    addEventListener('pagehide', entry.leave);
    if (ring) addEventListener('mousedown', ring.hide, true);
  }

  readonly obey = (order: Order): void => {
    const focused = focusedElement();
    const frame = focused && isFrame(focused) ? focused : undefined;
    if (order.is === 'end-entry') {
      if (this.typingIn) this.fosterChild(this.typingIn.frame)?.obey(order);
      this.typingIn = undefined;
      removeEventListener('scroll', this.tellFieldBox, true);
      this.entry.end();
      return;
    }
    // What comes from a frame further in, or is for one, goes through those in between.
    const child = frame && order.is !== 'arrive' && this.fosterChild(frame);
    if (child) child.obey(order);
    else if (order.is === 'next-field') this.entry.goToNextField();
    else if (order.is === 'arrive') this.mover.arrive(order.direction, order.box);
    else if (order.is === 'return') this.mover.comeOutOfFrame(order.direction, order.box);
    else if (order.is === 'dead-end') this.mover.turnBack(order.direction);
    else if (frame) this.followField(frame, order.box);
  };

  hostFor(frame: Element): RemoteHost {
    const ask = (query: Query): boolean => {
      if (query.is === 'leave') this.mover.comeOutOfFrame(query.direction, query.box);
      if (query.is !== 'select') return query.is === 'leave' || this.host.ask(query);
      const isOpen = this.host.ask({ ...query, box: seenFromHere(frame, query.box) });
      if (isOpen) this.followField(frame, query.box);
      return isOpen;
    };
    const tell = (report: Report): void => {
      if (report.is === 'field-box') this.followField(frame, report.box);
      else this.host.tell(report);
    };
    return { ...this.host, ask, tell };
  }

  private followField(frame: Element, box: Rectangle): void {
    this.typingIn = { frame, box };
    addEventListener('scroll', this.tellFieldBox, true);
    this.tellFieldBox();
  }

  private readonly tellFieldBox = (): void => {
    if (!this.typingIn) return;
    this.host.tell({ is: 'field-box', box: seenFromHere(this.typingIn.frame, this.typingIn.box) });
  };
}
