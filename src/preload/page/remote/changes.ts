// Notes what a page changes while it has a key.
import { focusedElement, rootsOf } from '../tree.ts';
import { RING_ATTRIBUTE } from './focus/ring.ts';

const EVERY_CHANGE = {
  subtree: true,
  childList: true,
  attributeOldValue: true,
  characterDataOldValue: true,
};
/** Changes that leave no trace in the document. */
const EVENTS = ['scroll', 'seeking', 'volumechange', 'ratechange'];

const textOf = (nodes: NodeList): string | undefined =>
  [...nodes].every((node) => node.nodeType === Node.TEXT_NODE)
    ? [...nodes].map((node) => node.nodeValue).join('')
    : undefined;

/** Leaves out what was set to the value that it had, or was set back. */
function lasting(records: MutationRecord[]): MutationRecord[] {
  const seen = new Map<Node, Set<string | null>>();
  return records.filter((record) => {
    const { type, target, attributeName: name, oldValue } = record;
    if (type === 'childList') {
      const text = textOf(record.addedNodes);
      return text === undefined || text !== textOf(record.removedNodes);
    }
    const names = seen.get(target) ?? new Set();
    if (names.has(name)) return false;
    seen.set(target, names.add(name));
    return oldValue !== (name ? (target as Element).getAttribute(name) : target.nodeValue);
  });
}

export class Changes {
  private readonly focused = focusedElement();
  private readonly before = this.state();
  private readonly records: MutationRecord[] = [];
  private readonly observer = new MutationObserver((records) => {
    for (const record of records) this.records.push(record);
  });
  private readonly ending = new AbortController();
  private readonly eventTargets = new Set<Node>();

  constructor() {
    const shadowRoots = this.focused
      ? rootsOf(this.focused).filter((root) => root !== document)
      : [];
    const note = ({ target }: Event): void => void this.eventTargets.add(target as Node);
    for (const root of [document.body as HTMLElement | null, ...shadowRoots]) {
      if (!root) continue;
      this.observer.observe(root, EVERY_CHANGE);
      for (const type of EVENTS)
        root.addEventListener(type, note, { capture: true, signal: this.ending.signal });
    }
  }

  /** `nodes` has all that changed, and the document itself for its URL, scroll or caret. */
  end(): { nodes: Node[]; records: MutationRecord[]; hasMovedFocus: boolean } {
    const records = lasting([...this.records, ...this.observer.takeRecords()]).filter(this.matters);
    this.observer.disconnect();
    this.ending.abort();
    const nodes = [...records.map(({ target }) => target), ...this.eventTargets];
    if (this.state() !== this.before) nodes.push(document);
    return { nodes, records, hasMovedFocus: focusedElement() !== this.focused };
  }

  /** Libraries mark the body and the focused element at any key, to style the focus. */
  private readonly matters = ({ target, attributeName: name }: MutationRecord): boolean => {
    if (name === null) return true;
    if (name === RING_ATTRIBUTE || target === document.body) return false;
    return target !== this.focused || name.startsWith('aria-') || name === 'style';
  };

  private state(): string {
    const { value, selectionStart, selectionEnd, isContentEditable } = (this.focused ??
      {}) as Partial<HTMLInputElement>;
    const selection = isContentEditable ? getSelection() : null;
    const caret = selection?.rangeCount ? selection.getRangeAt(0).getBoundingClientRect() : null;
    const position = [selection?.focusOffset, selection?.focusNode?.textContent, caret?.y];
    return [location.href, scrollX, scrollY, value, selectionStart, selectionEnd, position].join();
  }
}
