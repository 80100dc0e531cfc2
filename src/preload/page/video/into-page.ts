// Has Chromium take a video over from the player, at its position, with no sign of a reload.
import { Ready, type VideoProxy } from './element/proxy.ts';

/** Returns true for one of Chromium's events that the page must not get. */
export type Filter = (type: string) => boolean;

function reload({ video, paused }: VideoProxy, time: number): Promise<void> | undefined {
  const { playbackRate } = video;
  video.load();
  if (video.playbackRate !== playbackRate) video.playbackRate = playbackRate;
  if (time > 0) video.currentTime = time;
  return paused ? undefined : video.play();
}

/** The page has had no metadata yet, so Chromium's events can go on from where ours stopped. */
function leaveAtOnce(proxy: VideoProxy, mayAutoplay: boolean, drop: () => void): Filter {
  const { video, paused, currentTime } = proxy;
  const plays = proxy.takePlays();
  const repeats = new Set([
    'abort',
    'emptied',
    'loadstart',
    ...(paused ? [] : ['play', 'waiting']),
  ]);
  drop();
  const started = reload(proxy, currentTime);
  if (paused && !mayAutoplay) video.pause();
  started?.catch(() => undefined);
  for (const { resolve, reject } of plays) started?.then(() => resolve(undefined), reject);
  return (type) => {
    const isRepeat = repeats.delete(type);
    if (type === 'loadstart') repeats.clear();
    return isRepeat;
  };
}

/** The proxy answers the page until Chromium has caught up with it. */
function leaveWhenReady(proxy: VideoProxy, drop: () => void): Filter {
  const { video, currentTime } = proxy;
  const lastPicture = proxy.takeLastPicture();
  lastPicture?.awaitNext(() => undefined);
  proxy.signal.addEventListener('abort', () => lastPicture?.end());
  proxy.controlInPage = (control) => {
    if (control.action === 'play') video.play().catch(() => undefined);
    else if (control.action === 'pause') video.pause();
    else if (control.action === 'seek') video.currentTime = control.time;
  };
  reload(proxy, currentTime)?.catch(() => undefined);
  if (proxy.paused) video.pause();

  return (type) => {
    if (proxy.signal.aborted) return false;
    if (type === 'error') {
      drop();
      return false;
    }
    if (type === (video.paused ? 'canplaythrough' : 'playing') && !video.seeking) {
      proxy.settleInPage();
      proxy.queue(drop);
    }
    return true;
  };
}

/** `drop` disposes of the proxy. */
export function moveIntoPage(proxy: VideoProxy, mayAutoplay: boolean, drop: () => void): Filter {
  return proxy.readyState === Ready.NOTHING
    ? leaveAtOnce(proxy, mayAutoplay, drop)
    : leaveWhenReady(proxy, drop);
}
