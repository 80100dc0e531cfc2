// Routes a media element's properties and methods to its VideoProxy, when it has one.
import type { CallHook } from '../page/hooks.ts';
import { get } from './builtins.ts';
import { each, getterOf, prototypeOf, toText, wrap, type Realm } from './properties.ts';

const PLAIN_STATE = [
  'paused',
  'ended',
  'seeking',
  'duration',
  'currentTime',
  'readyState',
  'networkState',
  'currentSrc',
] as const;

/**
 * These methods can give a source to an element that is in no document, whose events reach no root.
 */
const INHERITED = ['setAttribute', 'appendChild', 'append', 'prepend', 'insertBefore'];

const loopOf = getterOf(prototypeOf('HTMLMediaElement'), 'loop');

export function isMedia(value: unknown): value is HTMLMediaElement {
  try {
    loopOf(value);
    return true;
  } catch {
    return false;
  }
}

export function hookMedia(call: CallHook, realm: Realm): void {
  const prototype = prototypeOf('HTMLMediaElement', realm);
  const rangesPrototype = prototypeOf('TimeRanges', realm);
  const errorPrototype = prototypeOf('MediaError', realm);
  const RealmPromise = get(realm, 'Promise');
  const RealmException = get(realm, 'DOMException');

  function hook(
    name: string,
    part: 'get' | 'set' | 'value',
    wrapper: (media: HTMLMediaElement, original: () => unknown, first: unknown) => unknown,
  ): void {
    wrap(prototype, name, part, (self, original, first) =>
      isMedia(self) ? wrapper(self, original, first) : original(),
    );
  }

  each(PLAIN_STATE, (name) => {
    hook(name, 'get', (media, original) => call('readState', media, name) ?? original());
  });
  each(['videoWidth', 'videoHeight'] as const, (name) => {
    wrap(
      prototypeOf('HTMLVideoElement', realm),
      name,
      'get',
      (video, original) =>
        (isMedia(video) ? call('readState', video, name) : undefined) ?? original(),
    );
  });
  each(['buffered', 'seekable', 'played'] as const, (name) => {
    hook(name, 'get', (media, original) => {
      const boundAt = call('readRanges', media, name);
      if (!boundAt) return original();
      let length = 0;
      while (boundAt(2 * length) !== undefined) length++;
      const reader = (offset: number) => (index: number) => {
        const bound = boundAt(2 * (index >>> 0) + offset);
        if (bound !== undefined) return bound;
        throw new RealmException(`There are only ${length} ranges.`, 'IndexSizeError');
      };
      return { __proto__: rangesPrototype, length, start: reader(0), end: reader(1) };
    });
  });
  let error: object | undefined;
  hook('error', 'get', (media, original) => {
    const code = call('readState', media, 'errorCode');
    if (code === undefined) return original();
    if (code === 0) return null;
    const message = call('readState', media, 'errorMessage');
    if (!error || get(error, 'code') !== code || get(error, 'message') !== message)
      error = { __proto__: errorPrototype, code, message };
    return error;
  });
  hook('currentTime', 'set', (media, original, time) => {
    if (!call('seek', media, +(time as string))) original();
  });

  hook('play', 'value', (media, original) => {
    let isClaimed = false as boolean;
    const started = new RealmPromise<void>((resolve, reject) => {
      isClaimed = call('play', media, resolve, (name, message) => {
        reject(new RealmException(message, name));
      });
    });
    return isClaimed ? started : original();
  });
  hook('pause', 'value', (media) => {
    call('pause', media);
  });
  hook('canPlayType', 'value', (media, original, type) =>
    type === undefined ? original() : call('canPlayType', media, toText(type)),
  );

  const changeSource = (media: HTMLMediaElement, original: () => unknown): unknown => {
    call('sourceChanged', media);
    return original();
  };
  hook('src', 'set', changeSource);
  hook('srcObject', 'set', changeSource);
  hook('load', 'value', changeSource);
  each(INHERITED, (name) => {
    hook(name, 'value', (media, original, first) => {
      call(name === 'setAttribute' && first === 'src' ? 'sourceChanged' : 'mediaTouched', media);
      return original();
    });
  });
}
