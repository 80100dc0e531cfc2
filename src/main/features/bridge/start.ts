import type { WebFrameMain } from 'electron';
import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import { parseOrigin } from '../../base/addresses.ts';
import { ignored } from '../../core/api/handlers.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { framesOf } from '../../platform/electron/frames.ts';
import type { Config } from './settings.ts';

/** A frame that navigates away never confirms, so only this many deliveries are remembered. */
const MAX_UNCONFIRMED = 1000;

/**
 * The main process's side of `window.mullion`. It takes origins from Electron, never from messages.
 */
class Bridge {
  private readonly unconfirmed = new Map<number, () => void>();
  private lastSerial = 0;

  constructor(
    { config, frameMessages, events }: Core,
    private readonly origins: readonly string[],
  ) {
    const text = z.string().refine((given) => Buffer.byteLength(given) <= config.limits.text_bytes);
    frameMessages.onMessage(Ipc.BRIDGE_POST, text, (message, { widget, frame }) => {
      if (!this.admits(frame)) return;
      events.publishAbout(widget.id, 'WIDGET_EV_MESSAGE', { message, origin: frame.origin });
    });
    frameMessages.onMessage(Ipc.BRIDGE_DELIVERED, z.int(), (serial, { frame }) => {
      if (!this.admits(frame)) return;
      this.unconfirmed.get(serial)?.();
      this.unconfirmed.delete(serial);
    });
  }

  /** Resolves when the page has got the text or is late. False if no frame may get it. */
  async post({ window, stack }: Widget, data: string): Promise<boolean> {
    // An app beneath its popup must miss no message.
    const frames = stack.pages
      .flatMap((page) => framesOf(page.window.contents))
      .filter((frame) => this.admits(frame));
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

export function start(core: Core, config: Config): Running {
  const { widgets, freezer } = core;
  const bridgeOrigins = config.bridge.origins.flatMap((origin) => parseOrigin(origin) ?? []);
  const bridge = new Bridge(core, bridgeOrigins);
  return {
    preloadSettings: { bridgeOrigins },
    calls: {
      async postMessage({ id, data }) {
        const widget = widgets.get(id);
        if (await freezer.whileThawed(widget, () => bridge.post(widget, data))) return;
        return ignored(`id ${id} shows no page whose origin is in bridge.origins.`);
      },
    },
  };
}
