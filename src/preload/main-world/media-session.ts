// Keeps the page's Media Session handlers, which Chromium calls only for a desktop's media keys.
import type { CallHook } from '../page/hooks.ts';
import { apply, get } from './builtins.ts';
import { prototypeOf, toText, wrap, type Realm } from './properties.ts';

export function hookMediaSession(call: CallHook, realm: Realm): void {
  const plainPrototype = prototypeOf('Object', realm);
  const reportError = get(realm, 'reportError');
  const prototype = prototypeOf('MediaSession', realm);
  wrap(prototype, 'setActionHandler', 'value', (_session, original, name, handler) => {
    const action = toText(name);
    original(action);
    const run = (seekOffset: number | undefined): void => {
      const details =
        seekOffset === undefined
          ? { __proto__: plainPrototype, action }
          : { __proto__: plainPrototype, action, seekOffset };
      try {
        apply(handler as () => void, undefined, [details]);
      } catch (error) {
        apply(reportError, realm, [error]);
      }
    };
    call('actionHandlerSet', action, handler ? run : undefined);
  });
}
