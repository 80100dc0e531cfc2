import { apply, defineProperty, dispatchEvent, Event, ownWindow, toLowerCase } from './builtins.ts';
import { getterOf, prototypeOf, toText, wrap } from './properties.ts';

const frameElementOf = getterOf(ownWindow, 'frameElement');
const documentOf = getterOf(prototypeOf('Node'), 'ownerDocument');
const windowOf = getterOf(prototypeOf('Document'), 'defaultView');

/**
 * An about:blank frame has no preload to get the event, so the outermost window of its origin gets
 * it.
 */
function outermost(window: unknown): unknown {
  const frame = frameElementOf(window);
  return frame ? outermost(windowOf(documentOf(frame))) : window;
}

export function install(eventType: string): void {
  // This marks the window as done.
  defineProperty(ownWindow, eventType, { __proto__: null });
  const refuse = (): void => {
    apply(dispatchEvent, outermost(ownWindow), [new Event(eventType)]);
  };
  wrap(ownWindow, 'print', 'value', refuse);
  wrap(prototypeOf('Document'), 'execCommand', 'value', (_self, original, command) => {
    if (command === undefined) return original();
    // An object could give another text the second time, so the original gets this one.
    const name = toText(command);
    if (apply(toLowerCase, name, []) !== 'print') return original(name);
    refuse();
    return false;
  });
}
