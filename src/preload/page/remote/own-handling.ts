// Finds out whether the page has handled a key or has ignored it.
import { Changes } from './changes.ts';

/** The keys that the page has had before and left alone, and does not get again. */
export const hiddenFromPage = new WeakMap<Event, Reaction>();

export type Handling = 'none' | 'prevented' | 'moved-focus' | 'changed-page';

export interface Reaction extends ReturnType<Changes['end']> {
  /** Whether any of the page's listeners has looked at which key it was. */
  hasRead: boolean;
  /** Whose listener has called preventDefault. */
  preventedBy?: EventTarget;
}

let reads = 0;
export function noteKeyRead(): void {
  reads++;
}

/**
 * Call it as the event starts. Many TV apps never call preventDefault, so what their listeners do
 * counts too. Stopping the event does not count: video.js stops every key, used or not.
 * It calls back as the event's last listener, or later if the page leaves no room for one.
 */
export function afterListeners(
  event: Event,
  then: (handling: Handling, reaction: Reaction) => void,
): void {
  const earlier = hiddenFromPage.get(event);
  if (earlier) {
    then('none', earlier);
    return;
  }
  const [changes, readsBefore, path] = [new Changes(), reads, event.composedPath()];
  let preventedBy: EventTarget | undefined;

  function finish(): void {
    clearTimeout(timer);
    for (const target of path) {
      target.removeEventListener(event.type, handleLast, true);
      target.removeEventListener(event.type, handleLast);
    }
    const reaction = { ...changes.end(), hasRead: reads > readsBefore, preventedBy };
    if (event.defaultPrevented) then('prevented', reaction);
    else if (reaction.hasMovedFocus) then('moved-focus', reaction);
    else then(reaction.nodes.length > 0 ? 'changed-page' : 'none', reaction);
  }
  function handleLast(arrived: Event): void {
    if (arrived !== event) return;
    if (event.defaultPrevented) preventedBy ??= event.currentTarget ?? undefined;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else tells of a stop.
    if (event.cancelBubble || event.currentTarget === window) finish();
  }
  const timer = setTimeout(finish);
  // The event may be stopped anywhere, and the timer is too late to prevent its default.
  for (const target of path) {
    if (target !== window) target.addEventListener(event.type, handleLast, true);
    target.addEventListener(event.type, handleLast);
  }
}

/** Keys that one of Mullion's own controls has used, such as a video's bar. */
export const usedByMullion = new WeakSet<Event>();

/** Keeps the key from the page's listeners, and from its default action. */
export function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}
