import type { WebFrameMain } from 'electron';
import * as z from 'zod';
import { Ipc } from '../../common/ipc.ts';
import { parseOrigin } from '../config/addresses.ts';
import type { Config } from '../config/schema.ts';
import type { EventHub } from '../events/hub.ts';
import { onFrameMessage } from './frame-messages.ts';
import type { Widget, Widgets } from './widgets.ts';

/** A frame that is left never confirms, so its record must lapse. */
const MAX_UNCONFIRMED = 1000;

export const bridgeOrigins = ({ bridge }: Config): string[] =>
  bridge.origins.flatMap((text) => parseOrigin(text) ?? []);

/** The main process's side of `window.mullion`. It trusts no frame's word for its origin. */
export class Bridge {
  private readonly origins: readonly string[];
  private readonly unconfirmed = new Map<number, () => void>();
  private lastSerial = 0;

  constructor(config: Config, widgets: Widgets, events: EventHub) {
    this.origins = bridgeOrigins(config);
    const text = z.string().refine((given) => Buffer.byteLength(given) <= config.limits.text_bytes);
    onFrameMessage(widgets, Ipc.BRIDGE_POST, text, (message, { widget, frame }) => {
      if (!this.admits(frame)) return;
      events.publishAbout(widget.id, 'WIDGET_EV_MESSAGE', { message, origin: frame.origin });
    });
    onFrameMessage(widgets, Ipc.BRIDGE_DELIVERED, z.int(), (serial, { frame }) => {
      if (!this.admits(frame)) return;
      this.unconfirmed.get(serial)?.();
      this.unconfirmed.delete(serial);
    });
  }

  /** Resolves, when the page has had the text or is late, to whether any frame could be sent it. */
  async post({ window }: Widget, data: string): Promise<boolean> {
    const frames = window.contents.mainFrame.framesInSubtree.filter((frame) => this.admits(frame));
    if (frames.length === 0) return false;
    await window.devTools.waitBriefly(Promise.all(frames.map((frame) => this.send(frame, data))));
    return true;
  }

  private admits(frame: WebFrameMain): boolean {
    return this.origins.includes(frame.origin);
  }

  private send(frame: WebFrameMain, data: string): Promise<void> {
    const serial = ++this.lastSerial;
    this.unconfirmed.delete(serial - MAX_UNCONFIRMED);
    frame.send(Ipc.BRIDGE_DELIVER, serial, data);
    return new Promise((resolve) => this.unconfirmed.set(serial, resolve));
  }
}
