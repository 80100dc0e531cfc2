// The main process zooms the page so that the plane fills it. This is the page's side of that.
import { MIN_ZOOM } from '../../common/geometry.ts';
import { PLANE } from '../../common/hbbtv.ts';

const { width, height } = PLANE;

function fix(owner: object, values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values))
    Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

/** In a widget that is too small for any zoom, a transform does the rest. */
function shrinkIfNeeded(): Animation | undefined {
  const scale = (visualViewport?.width ?? width) / width;
  if (devicePixelRatio > MIN_ZOOM || scale >= 1) return;
  const size = { width: `${width}px`, height: `${height}px` };
  const style = { ...size, transformOrigin: '0 0', transform: `scale(${scale})` };
  return document.documentElement.animate([style, style], { fill: 'both' });
}

export function showPlane(): void {
  fix(screen, { width, height, availWidth: width, availHeight: height });
  if (window !== top) return;
  // Rounding can leave the viewport a pixel off, and the zoom may come after the first script.
  fix(window, { innerWidth: width, innerHeight: height });
  let shrinking: Animation | undefined;
  const fit = (): void => {
    shrinking?.cancel();
    shrinking = shrinkIfNeeded();
  };
  for (const type of ['DOMContentLoaded', 'resize']) addEventListener(type, fit);
}
