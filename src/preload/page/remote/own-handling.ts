// Finds out whether the page has handled a key or has ignored it.
import { focusedElement, rootsOf } from '../tree.ts';

const EVERY_CHANGE = { subtree: true, childList: true, attributes: true, characterData: true };

export type Handling = 'none' | 'prevented' | 'moved-focus' | 'changed-page';

/**
 * Call it as the event starts. Many TV apps never call preventDefault, so what their listeners do
 * counts too. Stopping the event does not count: video.js stops every key, used or not.
 * It calls back as the event's last listener, or later if the page leaves no room for one.
 */
export function afterListeners(event: Event, then: (handling: Handling) => void): void {
  const focused = focusedElement();
  const position = (): string => `${location.href} ${scrollX} ${scrollY}`;
  const before = position();
  const body = document.body as HTMLElement | null;

  // Libraries set attributes on the body and the focused element at any key, to style the focus.
  const matters = ({ type, target }: MutationRecord): boolean =>
    type !== 'attributes' || (target !== body && target !== focused);
  let hasChanged = false;
  const changes = new MutationObserver((records) => (hasChanged ||= records.some(matters)));
  const shadowRoots = focused ? rootsOf(focused).filter((root) => root !== document) : [];
  for (const root of [body, ...shadowRoots]) if (root) changes.observe(root, EVERY_CHANGE);

  const path = event.composedPath();
  function finish(): void {
    clearTimeout(timer);
    for (const target of path) {
      target.removeEventListener(event.type, handleLast, true);
      target.removeEventListener(event.type, handleLast);
    }
    hasChanged ||= changes.takeRecords().some(matters) || position() !== before;
    changes.disconnect();
    if (event.defaultPrevented) then('prevented');
    else if (focusedElement() !== focused) then('moved-focus');
    else if (hasChanged) then('changed-page');
    else then('none');
  }
  function handleLast(arrived: Event): void {
    if (arrived !== event) return;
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
