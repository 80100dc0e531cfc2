// Reports a page's changes to cues and tracks, and gives it a handed-off video's `activeCues`.
import type { CallHook, FindTrack } from '../page/hooks.ts';
import { get, getOwnPropertyDescriptor, has, Proxy, set, setPrototypeOf } from './builtins.ts';
import { each, getterOf, prototypeOf, toText, wrap, type Realm } from './properties.ts';

const LOOKS = ['text', 'line', 'snapToLines', 'position', 'size', 'align', 'vertical'];

const tracksOf = getterOf(prototypeOf('HTMLMediaElement'), 'textTracks');
const countOf = getterOf(prototypeOf('TextTrackList'), 'length');

const finderOf =
  (track: unknown): FindTrack =>
  (media) => {
    const tracks = tracksOf(media) as object;
    let index = (countOf(tracks) as number) - 1;
    while (index >= 0 && get(tracks, index) !== track) index--;
    return index;
  };

/** The page may have removed the property by now, and then keeps what it has. */
const wrapIfThere: typeof wrap = (owner, name, part, wrapper) => {
  const descriptor = getOwnPropertyDescriptor(owner, name);
  if (descriptor && setPrototypeOf(descriptor, null) && typeof get(descriptor, part) === 'function')
    wrap(owner, name, part, wrapper);
};

/** Returns the function that installs the hooks, which only a page with a handed-off video needs. */
export function hookTextTracks(call: CallHook, realm: Realm): () => void {
  const trackPrototype = prototypeOf('TextTrack', realm);
  const listPrototype = prototypeOf('TextTrackCueList', realm);
  const cuePrototype = prototypeOf('TextTrackCue', realm);
  const vttPrototype = prototypeOf('VTTCue', realm);
  const cuesOf = getterOf(trackPrototype, 'cues');
  const lengthOf = getterOf(listPrototype, 'length');
  const idOf = getterOf(cuePrototype, 'id');

  /** The list's members as they are now. Undefined unless the track's video is handed off. */
  function readActive(track: unknown): object | undefined {
    const members = { __proto__: null };
    let length = 0;
    const add = (index: number): void => {
      set(members, length++, get(cuesOf(track) as object, index));
    };
    if (!call('readActiveCues', finderOf(track), add)) return undefined;
    set(members, 'length', length);
    set(members, 'getCueById', (id: unknown): unknown => {
      const wanted = toText(id);
      for (let index = 0; index < length && wanted !== ''; index++)
        if (idOf(get(members, index)) === wanted) return get(members, index) as unknown;
      return null;
    });
    return members;
  }

  function liveViewOf(track: unknown): object {
    const ownerOf = (name: PropertyKey, rest: object): object => {
      const members = readActive(track);
      return members && has(members, name) ? members : rest;
    };
    return new Proxy(
      { __proto__: listPrototype },
      {
        __proto__: null,
        get: (rest: object, name: PropertyKey, list: unknown): unknown =>
          get(ownerOf(name, rest), name, list),
        has: (rest: object, name: PropertyKey) => has(ownerOf(name, rest), name),
      },
    );
  }

  function reportChange(owner: object, name: string, part: 'set' | 'value'): void {
    wrapIfThere(owner, name, part, (_self, original) => {
      const result = original();
      call('cuesChanged');
      return result;
    });
  }

  return () => {
    each(['addCue', 'removeCue'], (name) => reportChange(trackPrototype, name, 'value'));
    each(['startTime', 'endTime'], (name) => reportChange(cuePrototype, name, 'set'));
    each(LOOKS, (name) => reportChange(vttPrototype, name, 'set'));
    wrapIfThere(trackPrototype, 'mode', 'set', (track, original) => {
      original();
      call('trackModeSet', finderOf(track));
    });
    wrapIfThere(trackPrototype, 'activeCues', 'get', (track, original) => {
      const list = original() as object | null;
      if (!list || !readActive(track)) return list;
      // Chromium's list stays the same object, and looks up in its prototype what it lacks. It has
      // cues of its own only if Chromium has played the video before the hand-off.
      if (lengthOf(list) !== 0) return { __proto__: liveViewOf(track) };
      setPrototypeOf(list, liveViewOf(track));
      return list;
    });
  };
}
