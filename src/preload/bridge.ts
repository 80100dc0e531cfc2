import { ipcRenderer } from 'electron';
import { Allowance } from '../common/allowance.ts';
import { Ipc } from '../common/ipc.ts';
import { BRIDGE } from '../generated/main-world.ts';
import { BRIDGE_BYTES_PER_MESSAGE, LIMITS } from './limits.ts';
import type { install } from './main-world/bridge.ts';
import { loadInPage } from './page-world.ts';

const MAX_EARLY_MESSAGES = 1000;

const TOO_FAST =
  `The message was not sent: a frame may post ${LIMITS.bridge.burst} at once, and then ` +
  `${1000 / LIMITS.bridge.intervalMs} a second. Each ${BRIDGE_BYTES_PER_MESSAGE} bytes count as one more.`;

/** Gives the page `window.mullion`. */
export function offerBridge(textBytes: number): void {
  const allowance = new Allowance(LIMITS.bridge);
  /** The messages that came before the page listened; undefined once it has had them. */
  let early: string[] | undefined = [];

  function post(text: string): string | undefined {
    const bytes = new TextEncoder().encode(text).length;
    if (bytes > textBytes)
      return `The message is longer than ${textBytes} bytes (limits.text_bytes).`;
    if (!allowance.take(1 + Math.floor(bytes / BRIDGE_BYTES_PER_MESSAGE))) return TOO_FAST;
    ipcRenderer.send(Ipc.BRIDGE_POST, text);
    return undefined;
  }

  function deliverEarly(): void {
    const messages = early ?? [];
    early = undefined;
    for (const data of messages) deliver(data);
  }

  const deliver = (loadInPage(BRIDGE) as typeof install)(post, () => queueMicrotask(deliverEarly));
  ipcRenderer.on(Ipc.BRIDGE_DELIVER, (_event, serial: number, data: string) => {
    if (!early) deliver(data);
    else if (early.push(data) > MAX_EARLY_MESSAGES) early.shift();
    ipcRenderer.send(Ipc.BRIDGE_DELIVERED, serial);
  });
}
