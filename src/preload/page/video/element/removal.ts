import { rootsOf } from '../../tree.ts';

/** Calls `onRemoved` each time that the element has left the page, and has not come back at once. */
export function watchRemoval(element: Element, onRemoved: () => void, signal: AbortSignal): void {
  let wasConnected = element.isConnected;
  const isAmong = ({ removedNodes }: MutationRecord): boolean =>
    [...removedNodes].some((node) => node.contains(element));
  const observer = new MutationObserver((records) => {
    const { isConnected } = element;
    if (isConnected && !wasConnected) observe();
    const isRemoved = !isConnected && (wasConnected || records.some(isAmong));
    wasConnected = isConnected;
    if (isRemoved) onRemoved();
  });
  function observe(): void {
    for (const root of element.isConnected ? rootsOf(element) : [document])
      observer.observe(root, { childList: true, subtree: true });
  }
  observe();
  signal.addEventListener('abort', () => observer.disconnect());
}
