// The standard's `audioTracks`, which Chromium lacks. It lists the tracks of a handed-off stream.
import type { AudioTrackListener, CallHook } from '../page/hooks.ts';
import {
  addEventListener,
  apply,
  construct,
  defineProperty,
  deleteProperty,
  dispatchEvent,
  get,
  indexOf,
  iterator,
  set,
  values,
  WeakMap,
  weakGet,
  weakSet,
} from './builtins.ts';
import { isMedia } from './media.ts';
import { each, prototypeOf, toText, type Realm } from './properties.ts';

function defineValue(owner: object, name: PropertyKey, value: unknown, enumerable = false): void {
  defineProperty(owner, name, { __proto__: null, value, enumerable, configurable: true });
}

function defineHandler(target: object, type: string): void {
  let handler: unknown = null;
  const run = (event: Event): void => {
    if (typeof handler === 'function') apply(handler, target, [event]);
  };
  defineProperty(target, `on${type}`, {
    __proto__: null,
    get: () => handler,
    set(value: unknown) {
      handler = typeof value === 'function' ? value : null;
      apply(addEventListener, target, [type, run]);
    },
  });
}

export function defineAudioTracks(call: CallHook, realm: Realm): void {
  const RealmTarget = get(realm, 'EventTarget');
  const RealmEvent = get(realm, 'Event');
  const RealmTrackEvent = get(realm, 'TrackEvent');
  const RealmObject = get(realm, 'Object');
  const lists = new WeakMap();

  function createList(media: HTMLMediaElement): object {
    const list = construct(RealmTarget, []);
    let length = 0;
    const positionOf = (track: unknown): number => apply(indexOf, list, [track]);

    function getTrackById(id: unknown): object | null {
      for (let index = 0; index < length; index++) {
        const track = get(list, index) as object;
        if (get(track, 'id') === toText(id)) return track;
      }
      return null;
    }

    function add(id: number, label: string, language: string): void {
      const track = construct(RealmObject, []) as object;
      defineValue(track, 'id', toText(id), true);
      defineValue(track, 'kind', length === 0 ? 'main' : 'alternative', true);
      defineValue(track, 'label', label, true);
      defineValue(track, 'language', language, true);
      defineProperty(track, 'enabled', {
        __proto__: null,
        enumerable: true,
        get: () => positionOf(track) >= 0 && call('readAudioTrack', media) === id,
        // A player plays exactly one track, so only enabling another disables this one.
        set(enabled: unknown) {
          if (enabled && positionOf(track) >= 0) call('selectAudioTrack', media, id);
        },
      });
      defineValue(list, length++, track, true);
    }

    function remove(track: unknown): void {
      for (let index = positionOf(track) + 1; index < length; index++)
        defineValue(list, index - 1, get(list, index), true);
      deleteProperty(list, --length);
    }

    const listener: AudioTrackListener = (type, id, label, language) => {
      if (type === 'addtrack') add(id, label, language);
      const track = getTrackById(id);
      if (type === 'removetrack') remove(track);
      const event = construct(type === 'change' ? RealmEvent : RealmTrackEvent, [type]);
      if (type !== 'change') defineValue(event, 'track', track);
      return () => void apply(dispatchEvent, list, [event]);
    };

    defineProperty(list, 'length', { __proto__: null, get: () => length });
    defineValue(list, iterator, values);
    defineValue(list, 'getTrackById', getTrackById);
    each(['addtrack', 'removetrack', 'change'], (type) => defineHandler(list, type));
    call('watchAudioTracks', media, listener);
    apply(weakSet, lists, [media, list]);
    return list;
  }

  const descriptor = { __proto__: null, enumerable: true, configurable: true };
  set(descriptor, 'get', function (this: unknown): unknown {
    return isMedia(this)
      ? ((apply(weakGet, lists, [this]) as unknown) ?? createList(this))
      : undefined;
  });
  defineProperty(prototypeOf('HTMLMediaElement', realm), 'audioTracks', descriptor);
}
