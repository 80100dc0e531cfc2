// Tells a key that the page has done something with from one that it has let pass.
import { focusedElement, rootsOf } from '../tree.ts';

const EVERY_CHANGE = { subtree: true, childList: true, attributes: true, characterData: true };

export type Handling = 'none' | 'prevented' | 'moved-focus' | 'changed-page' | 'stopped';

/**
 * Call it as the event starts. Many TV apps never call preventDefault, so what their listeners do
 * counts too. It calls back as the event's last listener, or later if the page has stopped it.
 */
export function afterListeners(event: Event, then: (handling: Handling) => void): void {
  const focused = focusedElement();
  const place = (): string => `${location.href} ${scrollX} ${scrollY}`;
  const before = place();
  const body = document.body as HTMLElement | null;

  // Libraries mark these on any key, to style the focus.
  const matters = ({ type, target }: MutationRecord): boolean =>
    type !== 'attributes' || (target !== body && target !== focused);
  let hasChanged = false;
  const changes = new MutationObserver((records) => (hasChanged ||= records.some(matters)));
  const shadowRoots = focused ? rootsOf(focused).filter((root) => root !== document) : [];
  for (const root of [body, ...shadowRoots]) if (root) changes.observe(root, EVERY_CHANGE);

  function finish(hasArrived: boolean): void {
    clearTimeout(timer);
    removeEventListener(event.type, handleLast);
    hasChanged ||= changes.takeRecords().some(matters) || place() !== before;
    changes.disconnect();
    if (event.defaultPrevented) then('prevented');
    else if (focusedElement() !== focused) then('moved-focus');
    else if (hasChanged) then('changed-page');
    else then(hasArrived ? 'none' : 'stopped');
  }
  function handleLast(arrived: Event): void {
    if (arrived === event) finish(true);
  }
  const timer = setTimeout(finish, 0, false);
  addEventListener(event.type, handleLast);
}
