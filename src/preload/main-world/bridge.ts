// Defines `window.mullion`. Its limits and its early messages are in ../bridge.ts.
import {
  addEventListener,
  apply,
  defineProperty,
  dispatchEvent,
  EventTarget,
  get,
  MessageEvent,
  ownWindow,
  RangeError,
  stringify,
  TypeError,
} from './builtins.ts';

type Listener = (event: Event) => unknown;

const targetPrototype = get(EventTarget, 'prototype');

/** `post` returns why it refuses a text. The returned function delivers a message to the page. */
export function install(
  post: (text: string) => string | undefined,
  onListener: () => void,
): (data: string) => void {
  let onMessage: Listener | null = null;
  const callOnMessage: Listener = (event) => onMessage && apply(onMessage, mullion, [event]);

  class Mullion extends EventTarget {
    postMessage(data: unknown): void {
      const text = typeof data === 'string' ? data : stringify(data);
      if (text === undefined)
        throw new TypeError('The message must be text, or what JSON can hold.');
      const refusal = post(text);
      if (refusal !== undefined) throw new RangeError(refusal);
    }

    override addEventListener(type: string, listener: unknown, options?: unknown): void {
      try {
        // The page's own version comes first: Angular sees only the listeners that zone.js adds.
        apply(get(targetPrototype, 'addEventListener'), this, [type, listener, options]);
      } catch {
        apply(addEventListener, this, [type, listener, options]);
      }
      if (type === 'message') onListener();
    }

    get onmessage(): Listener | null {
      return onMessage;
    }

    set onmessage(listener: Listener | null) {
      onMessage = listener;
      if (!listener) return;
      apply(addEventListener, this, ['message', callOnMessage]);
      onListener();
    }
  }

  const mullion = new Mullion();
  defineProperty(ownWindow, 'mullion', { __proto__: null, value: mullion, enumerable: true });
  return (data) => {
    apply(dispatchEvent, mullion, [new MessageEvent('message', { __proto__: null, data })]);
  };
}
