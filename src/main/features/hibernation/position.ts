// How far a page is scrolled. Chromium's own record is seconds old, and ends with the page's load.
import type { WebContents } from 'electron';

/** Here a page can replace nothing. */
const OWN_WORLD = 1023;
const MAX_SCROLLERS = 32;
const MAX_ELEMENTS = 20_000;
const MAX_LENGTH = 16_384;
/** Content that comes later than this is no longer scrolled. */
const LATE_CONTENT_MS = 10_000;

const HAS_CONTENT = "performance.getEntriesByName('first-contentful-paint').length > 0";

const READ = `{
  const selectorOf = (element) => {
    const parent = element.parentElement;
    if (!parent) return ':root';
    if (element.id && document.getElementById(element.id) === element) return '#' + CSS.escape(element.id);
    return selectorOf(parent) + '>:nth-child(' + ([...parent.children].indexOf(element) + 1) + ')';
  };
  const scrolled = [...document.querySelectorAll('*')]
    .slice(0, ${MAX_ELEMENTS})
    .filter((element) => element.scrollTop || element.scrollLeft)
    .slice(0, ${MAX_SCROLLERS})
    .map((element) => [selectorOf(element), element.scrollLeft, element.scrollTop]);
  while (JSON.stringify(scrolled).length > ${MAX_LENGTH / 2}) scrolled.pop();
  JSON.stringify({ scrolled, hadContent: ${HAS_CONTENT} });
}`;

const RESTORE = `(position) => new Promise((resolve) => {
  let { scrolled, hadContent } = JSON.parse(position);
  const giveUp = () => ([scrolled, hadContent] = [[], false]);
  setTimeout(giveUp, ${LATE_CONTENT_MS});
  for (const type of ['keydown', 'pointerdown', 'wheel'])
    addEventListener(type, giveUp, { capture: true, passive: true, once: true });
  const isShort = ([selector, left, top]) => {
    const element = document.querySelector(selector);
    element?.scrollTo({ left, top, behavior: 'instant' });
    return !element || Math.hypot(element.scrollLeft - left, element.scrollTop - top) > 1;
  };
  const isEmpty = () => hadContent && !document.hidden && !(${HAS_CONTENT});
  // A paint is reported once its frame is on the screen.
  if (scrolled.length === 0 && isEmpty())
    new PerformanceObserver(() => ${HAS_CONTENT} && resolve(true)).observe({ type: 'paint' });
  const attempt = () => {
    scrolled = scrolled.filter(isShort);
    if (scrolled.length > 0 || isEmpty()) setTimeout(attempt, 16);
    else resolve(false);
  };
  attempt();
})`;

/** A player that heard of a showing would start. Listeners on the window come before all others. */
const CONCEAL = `globalThis.conceal ??= (event) => event.stopImmediatePropagation();
  addEventListener('visibilitychange', conceal, true)`;
const DISCLOSE = `removeEventListener('visibilitychange', globalThis.conceal, true);
  if (!document.hidden) document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))`;

export const runIsolated = (contents: WebContents, code: string): Promise<unknown> =>
  contents.executeJavaScriptInIsolatedWorld(OWN_WORLD, [{ code }]).catch(() => undefined);

/** Keeps `visibilitychange` from a hidden page. Once that ends, a page that is shown gets one. */
export const concealShowing = (contents: WebContents, conceals: boolean): Promise<unknown> =>
  runIsolated(contents, conceals ? CONCEAL : DISCLOSE);

/** The text is the page's, and only ever goes back to that page. */
export async function readPosition(contents: WebContents): Promise<string | undefined> {
  const position = await runIsolated(contents, READ);
  return typeof position === 'string' && position.length <= MAX_LENGTH ? position : undefined;
}

/**
 * Resolves when the page is scrolled as it was, and has content again if it had any: to true if the
 * compositor is known to have that frame.
 */
export const restorePosition = async (contents: WebContents, position: string): Promise<boolean> =>
  (await runIsolated(contents, `(${RESTORE})(${JSON.stringify(position)})`)) === true;
