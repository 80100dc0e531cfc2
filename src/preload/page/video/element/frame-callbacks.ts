// requestVideoFrameCallback for a page that only wants to be woken as the video moves. The request
// is also Chromium's, and whichever of the two has a frame first answers it.
import { Ready, type VideoProxy } from './proxy.ts';

/** The player does not tell of its frames, so these stand for them. */
const FRAME_MS = 40;
const FRAME_EVENTS = ['loadeddata', 'playing', 'seeked', 'timeupdate'];

const requests = new WeakMap<HTMLVideoElement, Map<number, AbortController>>();

export function requestFrame(
  video: HTMLVideoElement,
  handle: number,
  callback: () => void,
  proxy?: VideoProxy,
): void {
  // A video that Chromium plays is not handed off before its next start.
  if (!proxy && !video.paused && video.readyState > Ready.NOTHING) return;
  const request = new AbortController();
  const { signal } = request;
  const ofVideo = requests.get(video) ?? new Map<number, AbortController>();
  requests.set(video, ofVideo.set(handle, request));
  const answer = (event?: Event): void => {
    if (signal.aborted || event?.isTrusted) return;
    cancelFrame(video, handle);
    video.cancelVideoFrameCallback(handle);
    callback();
  };
  for (const type of FRAME_EVENTS) video.addEventListener(type, answer, { signal });
  if (proxy?.paused === false && proxy.readyState >= Ready.FUTURE_DATA)
    setTimeout(answer, FRAME_MS);
  const ownHandle = video.requestVideoFrameCallback(() => cancelFrame(video, handle));
  signal.onabort = () => video.cancelVideoFrameCallback(ownHandle);
}

export function cancelFrame(video: HTMLVideoElement, handle: number): void {
  requests.get(video)?.get(handle)?.abort();
  requests.get(video)?.delete(handle);
}
