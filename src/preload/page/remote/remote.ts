// Makes one frame usable with a remote control, and serves its child frames that have no preload.
import { fractionOf, type Rectangle } from '../../../common/geometry.ts';
import type { FrameCommand, Query, Report } from '../../../common/remote-messages.ts';
import { viewportRectangle } from '../boxes.ts';
import type { Host, Installed, RemoteHost } from '../host.ts';
import { Pickers } from '../pickers/pickers.ts';
import { focusedElement } from '../tree.ts';
import { ActiveField } from './active-field.ts';
import { HeldOk } from './keys/held-ok.ts';
import { Keys } from './keys/keys.ts';
import { isFrame, Mover, outOfFrame } from './focus/mover.ts';
import { opensList, scrollAtEdge } from './pointer.ts';
import { Ring } from './focus/ring.ts';

const seenFromHere = (frame: Element, box: Rectangle): Rectangle =>
  fractionOf(viewportRectangle(), outOfFrame(frame, box));

export class Remote {
  readonly heldOk: HeldOk;
  readonly pickers: Pickers;

  private readonly host: RemoteHost;
  private readonly activeField: ActiveField;
  private readonly ring?: Ring;
  private readonly mover: Mover;
  private readonly keys: Keys;
  /** The frame that the keyboard is open in, and where its field is there. */
  private typingIn?: { frame: Element; box: Rectangle };

  constructor(
    host: Host,
    private readonly childWithoutPreload: (frame: Element) => Installed | undefined,
  ) {
    this.host = host.remote;
    this.activeField = new ActiveField(this.host);
    this.pickers = new Pickers(host, this.activeField);
    if (!this.host.settings.isBuiltIn) this.ring = new Ring(host);
    this.mover = new Mover(this.host, this.ring, childWithoutPreload);
    this.keys = new Keys({
      host: this.host,
      activeField: this.activeField,
      mover: this.mover,
      ring: this.ring,
    });
    this.heldOk = new HeldOk(this.host, this.activeField, this.keys);
  }

  /** The window cannot see into a closed shadow root, nor the focus move within any. */
  listenIn(root: Window | ShadowRoot): void {
    const { activeField, keys, ring } = this;
    root.addEventListener('click', activeField.handleClick, true);
    root.addEventListener('focusin', activeField.handleFocus, true);
    if (ring) root.addEventListener('focusin', ring.handleFocus, true);
    this.pickers.listenIn(root);
    if (root !== window) return;
    addEventListener('keydown', keys.handleKeyDown, true);
    addEventListener('focusout', activeField.handleFocus, true);
    addEventListener('input', activeField.handleInput, true);
    addEventListener('mouseover', activeField.handleHover, true);
    addEventListener('load', activeField.findField);
    addEventListener('pagehide', activeField.leave);
    addEventListener('mousedown', keys.handleMouseDown, true);
    if (ring) addEventListener('focusout', ring.handleBlur, true);
    addEventListener('mousedown', this.handleMouseDown, true);
  }

  readonly handleCommand = (command: FrameCommand): void => {
    if (command.is === 'scroll') {
      this.host.ask({ is: 'wheel', at: scrollAtEdge(command.direction, command.box) });
      return;
    }
    if (command.is === 'find-field') {
      this.activeField.findField();
      return;
    }
    const focused = focusedElement();
    const frame = focused && isFrame(focused) ? focused : undefined;
    if (command.is === 'end-editing') {
      if (this.typingIn) this.childWithoutPreload(this.typingIn.frame)?.handleCommand(command);
      this.typingIn = undefined;
      removeEventListener('scroll', this.reportFieldBox, true);
      this.activeField.end();
      return;
    }
    // A command for a nested frame, or from one, passes through the frames in between.
    const child = frame && command.is !== 'arrive' && this.childWithoutPreload(frame);
    if (child) child.handleCommand(command);
    else if (command.is === 'picked' || command.is === 'end-picking')
      this.pickers.handleCommand(command);
    else if (command.is === 'next-field') this.activeField.goToNextField();
    else if (command.is === 'settled') this.keys.handleSettled();
    else if (command.is === 'arrive') this.arrive(command);
    else if (command.is === 'return') this.mover.comeOutOfFrame(command.direction, command.box);
    else if (command.is === 'dead-end') this.mover.turnBack(command.direction);
    else if (frame && command.is === 'locate')
      this.host.ask({ is: 'held-ok', step: 'located', box: seenFromHere(frame, command.box) });
    else if (frame) this.followField(frame, command.box);
  };

  hostFor(frame: Element): RemoteHost {
    const ask = (query: Query): boolean => {
      if (query.is === 'held-ok')
        return this.host.ask({ ...query, box: query.box && seenFromHere(frame, query.box) });
      if (query.is === 'leave') this.mover.comeOutOfFrame(query.direction, query.box);
      if (query.is !== 'select') return query.is === 'leave' || this.host.ask(query);
      const isOpen = this.host.ask({ ...query, box: seenFromHere(frame, query.box) });
      if (isOpen) this.followField(frame, query.box);
      return isOpen;
    };
    const report = (given: Report): void => {
      if (given.is === 'field-box') this.followField(frame, given.box);
      else this.host.report(given);
    };
    return { ...this.host, ask, report };
  }

  private arrive({ direction, box }: Extract<FrameCommand, { is: 'arrive' }>): void {
    const isTvApp = this.keys.hasOwnFocus || this.host.ask({ is: 'is-tv-app' });
    if (!isTvApp) this.mover.arrive(direction, box);
  }

  private readonly handleMouseDown = (event: Event): void => {
    if (this.host.settings.pointer && opensList(event)) this.host.ask({ is: 'list-opens' });
  };

  private followField(frame: Element, box: Rectangle): void {
    this.typingIn = { frame, box };
    addEventListener('scroll', this.reportFieldBox, true);
    this.reportFieldBox();
  }

  private readonly reportFieldBox = (): void => {
    if (!this.typingIn) return;
    this.host.report({
      is: 'field-box',
      box: seenFromHere(this.typingIn.frame, this.typingIn.box),
    });
  };
}
