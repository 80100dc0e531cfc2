import { ipcRenderer } from 'electron';
import { Ipc } from '../common/ipc.ts';
import { runInPage } from './page-world.ts';

interface Outlet {
  post: (text: string) => void;
  textBytes: number;
}

/** Runs in the page's world. Gives the function that hands the page a message. */
function defineMullion({ post, textBytes }: Outlet): (data: string) => void {
  const EARLY_MESSAGES = 1000;
  type Listener = (event: MessageEvent<string>) => unknown;

  /** The messages that came before the page listened; undefined once it has had them. */
  let early: string[] | undefined = [];
  let onMessage: Listener | null = null;

  function deliver(data: string): void {
    if (!early) mullion.dispatchEvent(new MessageEvent('message', { data }));
    else if (early.push(data) > EARLY_MESSAGES) early.shift();
  }

  function deliverEarly(): void {
    const messages = early;
    early = undefined;
    messages?.forEach(deliver);
  }

  const callOnMessage = (event: Event): unknown =>
    onMessage?.call(mullion, event as MessageEvent<string>);

  class Mullion extends EventTarget {
    postMessage(data: unknown): void {
      const text = typeof data === 'string' ? data : (JSON.stringify(data) as string | undefined);
      if (text === undefined)
        throw new TypeError('The message must be text, or what JSON can hold.');
      if (new TextEncoder().encode(text).length > textBytes) {
        throw new RangeError(`The message is longer than ${textBytes} bytes (limits.text_bytes).`);
      }
      post(text);
    }

    override addEventListener(...listening: Parameters<EventTarget['addEventListener']>): void {
      super.addEventListener(...listening);
      if (listening[0] === 'message') queueMicrotask(deliverEarly);
    }

    get onmessage(): Listener | null {
      return onMessage;
    }

    set onmessage(listener: Listener | null) {
      onMessage = listener;
      if (listener) this.addEventListener('message', callOnMessage);
    }
  }

  const mullion = new Mullion();
  Object.defineProperty(window, 'mullion', { value: mullion, enumerable: true });
  return deliver;
}

/** Gives the page `window.mullion`. */
export function offerBridge(textBytes: number): void {
  const post = (text: string): void => {
    ipcRenderer.send(Ipc.BRIDGE_POST, text);
  };
  const deliver = runInPage(defineMullion, { post, textBytes });
  ipcRenderer.on(Ipc.BRIDGE_DELIVER, (_event, serial: number, data: string) => {
    deliver(data);
    ipcRenderer.send(Ipc.BRIDGE_DELIVERED, serial);
  });
}
