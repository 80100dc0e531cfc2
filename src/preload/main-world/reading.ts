// Notices when a page reads a video's pixels or sound, which the box's player cannot give it.
import type { CallHook } from '../page/hooks.ts';
import { apply, construct, get, isPrototypeOf, now, Proxy, set } from './builtins.ts';
import { isMedia } from './media.ts';
import { each, getterOf, prototypeOf, wrap, type Realm } from './properties.ts';

const CANVASES = ['CanvasRenderingContext2D', 'OffscreenCanvasRenderingContext2D'];
const WEBGL = ['WebGLRenderingContext', 'WebGL2RenderingContext'];
const TEXTURES = ['texImage2D', 'texSubImage2D', 'texImage3D', 'texSubImage3D'];

const readyStateOf = getterOf(prototypeOf('HTMLMediaElement'), 'readyState');

type Method = (...given: unknown[]) => unknown;
/** Looks at the arguments of a call. */
type Inspect = (given: unknown[]) => void;

/** The page may have removed or frozen any of these by now, and then keeps what it has. */
function watch(owner: unknown, name: string, inspect: Inspect): void {
  const method: unknown = owner && get(owner, name);
  if (typeof method !== 'function') return;
  const traps = {
    __proto__: null,
    apply(target: Method, self: unknown, given: unknown[]): unknown {
      inspect(given);
      return apply(target, self, given);
    },
    construct(target: Method, given: unknown[], newTarget: Method): unknown {
      inspect(given);
      return construct(target, given, newTarget);
    },
  };
  set(owner as object, name, new Proxy(method, traps));
}

function hookFrameCallbacks(call: CallHook, realm: Realm): void {
  const prototype = prototypeOf('HTMLVideoElement', realm);
  const performance = get(realm, 'performance');
  wrap(prototype, 'requestVideoFrameCallback', 'value', (self, original, callback) => {
    // Chromium has checked both by then.
    const handle = original() as number;
    const video = self as HTMLVideoElement;
    const run = (): void => {
      const time = apply(now, performance, []);
      const mediaTime = call('readState', video, 'currentTime');
      const width = call('readState', video, 'videoWidth');
      const height = call('readState', video, 'videoHeight');
      apply(callback as Method, undefined, [
        time,
        { __proto__: null, mediaTime, presentationTime: time, width, height },
      ]);
    };
    // A callback that takes the frame's data needs Chromium's frames. Any other needs only a clock,
    // as does one that waits for the first frame: Shaka Player times its start that way.
    const isFirst = (call('readState', video, 'readyState') ?? readyStateOf(video)) === 0;
    if (isFirst || get(callback as Method, 'length') === 0)
      call('requestFrame', video, handle, run);
    else call('mediaRead', video);
    return handle;
  });
  wrap(prototype, 'cancelVideoFrameCallback', 'value', (video, original, handle) => {
    original();
    if (typeof handle === 'number') call('cancelFrame', video as HTMLVideoElement, handle);
  });
}

/** Returns the function that hooks drawing, which would slow down every page with a canvas. */
export function hookReading(call: CallHook, realm: Realm): () => void {
  const videoPrototype = prototypeOf('HTMLVideoElement', realm);
  const notice = (value: unknown): void => {
    // isMedia throws and catches for any other object, which is too slow for a game's sprites.
    if (apply(isPrototypeOf, videoPrototype, [value]) && isMedia(value)) call('mediaRead', value);
  };
  const inArguments: Inspect = (given) => each(given, notice);
  const inField =
    (name: string): Inspect =>
    (given) => {
      each(given, (one) => notice(typeof one === 'object' && one && get(one, name)));
    };
  const prototypeIfAny = (name: string): unknown => {
    const owner: unknown = get(realm, name);
    return typeof owner === 'function' && get(owner, 'prototype');
  };

  hookFrameCallbacks(call, realm);
  wrap(prototypeOf('HTMLMediaElement', realm), 'captureStream', 'value', (media, original) => {
    notice(media);
    return original();
  });
  // A page may connect an element to Web Audio before it gives that a source.
  watch(prototypeIfAny('AudioContext'), 'createMediaElementSource', inArguments);
  watch(realm, 'MediaElementAudioSourceNode', inField('mediaElement'));

  return () => {
    each(CANVASES, (canvas) => {
      each(['drawImage', 'createPattern'], (name) =>
        watch(prototypeIfAny(canvas), name, inArguments),
      );
    });
    each(WEBGL, (context) => {
      each(TEXTURES, (name) => watch(prototypeIfAny(context), name, inArguments));
    });
    each(['createImageBitmap', 'VideoFrame'], (name) => watch(realm, name, inArguments));
    watch(prototypeIfAny('GPUDevice'), 'importExternalTexture', inField('source'));
    watch(prototypeIfAny('GPUQueue'), 'copyExternalImageToTexture', inField('source'));
  };
}
