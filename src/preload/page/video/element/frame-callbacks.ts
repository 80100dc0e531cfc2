// requestVideoFrameCallback for a page that only wants to be woken as the video moves.
import { Ready, type VideoProxy } from './proxy.ts';

/** The player does not tell of its frames, so these stand for them. */
const FRAME_MS = 40;
/** Chromium's own handles count up from 1. */
let lastHandle = 2 ** 30;

const waiting = new Map<number, () => void>();
const WAKING_EVENTS = ['playing', 'seeked', 'loadeddata', 'timeupdate'];

export function requestFrame(proxy: VideoProxy, callback: () => void): number {
  const { video } = proxy;
  const handle = ++lastHandle;
  const listening = new AbortController();
  const options = { signal: listening.signal };
  const run = (): void => {
    if (!waiting.has(handle)) return;
    cancelFrame(handle);
    callback();
  };
  const isMoving = !proxy.paused && proxy.readyState >= Ready.FUTURE_DATA;
  const timer = isMoving ? setTimeout(run, FRAME_MS) : undefined;
  for (const type of WAKING_EVENTS) video.addEventListener(type, run, options);
  waiting.set(handle, () => {
    listening.abort();
    clearTimeout(timer);
  });
  return handle;
}

export function cancelFrame(handle: number): void {
  waiting.get(handle)?.();
  waiting.delete(handle);
}
