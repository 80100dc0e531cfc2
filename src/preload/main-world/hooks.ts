// Passes the page's calls on to ../page, which holds all the logic.
import type { CallHook, InstallHooks } from '../page/hooks.ts';
import { defineAudioTracks } from './audio-tracks.ts';
import {
  addEventListener,
  appendChild,
  apply,
  createElementNS,
  get,
  ownWindow,
  removeChild,
  startsWith,
} from './builtins.ts';
import './helpers.ts';
import { hookMediaSession } from './media-session.ts';
import { hookMedia } from './media.ts';
import { hookPdfBlobs } from './pdf-blobs.ts';
import { each, getterOf, prototypeOf, toText, wrap, type Realm } from './properties.ts';
import { hookReading } from './reading.ts';
import { hookTextTracks } from './text-tracks.ts';

const windowOf = getterOf(prototypeOf('HTMLIFrameElement'), 'contentWindow');
const dataOf = getterOf(prototypeOf('MessageEvent'), 'data');

function hookDialogs(call: CallHook, realm: Realm): void {
  each(['alert', 'confirm', 'prompt'] as const, (kind) => {
    wrap(realm, kind, 'value', (_self, _original, message = '', text = '') => {
      const answer = call('openDialog', kind, toText(message), toText(text));
      if (kind === 'confirm') return answer !== null;
      return kind === 'prompt' ? answer : undefined;
    });
  });
  // The main process tells a script's window from a link's by its having features.
  wrap(realm, 'open', 'value', (_self, original, _url, _target, features) =>
    (features ?? '') === '' ? original('popup', 2) : original(),
  );
}

function hookDocument(call: CallHook, realm: Realm): void {
  const prototype = prototypeOf('Document', realm);
  wrap(prototype, 'title', 'get', (self, original) =>
    self === get(realm, 'document') ? call('readTitle') : original(),
  );
  wrap(prototype, 'title', 'set', (self, original, title) => {
    if (self === get(realm, 'document')) call('writeTitle', toText(title));
    else original();
  });
  // document.open() takes a window's listeners away, and a late write() implies it. A
  // MutationObserver would detect that too, but slows down every change of the document.
  each(['open', 'write', 'writeln'], (name) => {
    wrap(prototype, name, 'value', (_self, original) => {
      const result = original();
      call('documentRewritten');
      return result;
    });
  });
}

function hookKeys(call: CallHook, realm: Realm): void {
  each(['key', 'code', 'keyCode', 'which'], (name) => {
    const owner = prototypeOf(name === 'which' ? 'UIEvent' : 'KeyboardEvent', realm);
    wrap(owner, name, 'get', (_self, original) => {
      call('keyRead');
      return original();
    });
  });
}

function hookPickers(call: CallHook, realm: Realm): void {
  each(['HTMLInputElement', 'HTMLSelectElement'] as const, (name) => {
    const prototype = prototypeOf(name, realm);
    const typeOf = getterOf(prototype, 'type');
    wrap(prototype, 'showPicker', 'value', (self, original) => {
      // The getter throws for anything but such an element, as showPicker would.
      typeOf(self);
      return call('showPicker', self as Element) ? undefined : original();
    });
  });
}

function hookShadowRoots(call: CallHook, realm: Realm): void {
  wrap(prototypeOf('Element', realm), 'attachShadow', 'value', (host, original) => {
    const root = original();
    if (call('openRootAttached', host as Element)) return root;
    // Only an element can pass between the worlds, so one is put in a closed root for a moment.
    const child = apply(createElementNS, get(realm, 'document'), [null, 'p']);
    apply(appendChild, root, [child]);
    call('closedRootAttached', child);
    apply(removeChild, root, [child]);
    return root;
  });
}

function hookFrames(call: CallHook, realm: Realm, tokenPrefix: string): void {
  // A script reaches a frame by these getters, so this is the last moment to hook that frame.
  each(['contentWindow', 'contentDocument'], (name) => {
    wrap(prototypeOf('HTMLIFrameElement', realm), name, 'get', (frame, original) => {
      const result = original();
      if (result) call('frameReached', frame as HTMLIFrameElement);
      return result;
    });
  });
  // Reading a message in the other world would copy it again, and could take its streams.
  const handleMessage = (event: Event): void => {
    const data = dataOf(event);
    if (typeof data === 'string' && apply(startsWith, data, [tokenPrefix]))
      call('tokenReceived', data);
  };
  apply(addEventListener, realm, ['message', handleMessage, true]);
}

export const install: InstallHooks = (call, tokenPrefix, frame) => {
  const realm = frame ? (windowOf(frame) as Realm) : ownWindow;
  hookDialogs(call, realm);
  hookDocument(call, realm);
  hookKeys(call, realm);
  hookPickers(call, realm);
  hookShadowRoots(call, realm);
  hookFrames(call, realm, tokenPrefix);
  hookMedia(call, realm);
  hookMediaSession(call, realm);
  hookPdfBlobs(realm);
  if (call('hasAudioTracks')) defineAudioTracks(call, realm);
  const laterHooks = [hookReading(call, realm), hookTextTracks(call, realm)];
  return () => each(laterHooks, (hook) => hook());
};
