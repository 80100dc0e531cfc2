// Tells the preload of each PDF that the page makes a blob: URL for.
import type { BLOB_MADE } from '../../common/pdf-dom.ts';
import { apply, dispatchEvent, get, MessageEvent, ownWindow } from './builtins.ts';
import { getterOf, prototypeOf, wrap, type Realm } from './properties.ts';

const EVENT: typeof BLOB_MADE = 'mullion-pdf-made';
const typeOf = getterOf(prototypeOf('Blob'), 'type');

function isPdf(source: unknown): boolean {
  try {
    return typeOf(source) === 'application/pdf';
  } catch {
    // It is a MediaSource.
    return false;
  }
}

export function hookPdfBlobs(realm: Realm): void {
  wrap(get(realm, 'URL'), 'createObjectURL', 'value', (_self, original, data) => {
    const url = original();
    if (isPdf(data)) {
      const event = new MessageEvent(EVENT, { __proto__: null, data, lastEventId: url });
      apply(dispatchEvent, ownWindow, [event]);
    }
    return url;
  });
}
