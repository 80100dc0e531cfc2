// Answers for a media element's properties and methods.
import type { MediaHooks } from '../hooks.ts';
import type { Claims } from './claims.ts';
import { noteUse } from './controls/transport.ts';
import { cancelFrame, requestFrame } from './element/frame-callbacks.ts';

export function mediaHooks(claims: Claims): MediaHooks {
  return {
    readState: (media, name) => claims.ownerOf(media).proxyOf(media)?.[name],
    readRanges(media, name) {
      const bounds = claims.ownerOf(media).proxyOf(media)?.[name].flat();
      return bounds && ((index) => bounds[index]);
    },
    seek(media, time) {
      noteUse(media);
      const proxy = Number.isFinite(time) && claims.ownerOf(media).proxyOf(media);
      if (proxy) proxy.seek(time);
      return Boolean(proxy);
    },
    play(media, resolve, reject) {
      noteUse(media);
      const started = claims.ownerOf(media).play(media);
      started?.then(resolve, (error: unknown) => {
        const { name, message } = error as DOMException;
        reject(name, message);
      });
      return started !== undefined;
    },
    pause(media) {
      noteUse(media);
      claims.ownerOf(media).pause(media);
    },
    canPlayType: (media, type) => claims.canPlayType(media, type),
    sourceChanged(media) {
      noteUse(media);
      claims.ownerOf(media).forget(media);
    },
    mediaRead(media) {
      claims.ownerOf(media).handleRead(media);
    },
    requestFrame(video, handle, callback) {
      requestFrame(video, handle, callback, claims.ownerOf(video).proxyOf(video));
    },
    cancelFrame,
    mediaTouched(media) {
      claims.ownerOf(media).track(media);
    },
  };
}
