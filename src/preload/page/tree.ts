// The document as it is shown: through shadow roots, closed ones too.

const shadowRoots = new WeakMap<Element, ShadowRoot>();
let handleRoot: (root: Window | ShadowRoot) => void;

function shadowOf(element: Element): ShadowRoot | undefined {
  const root = shadowRoots.get(element) ?? element.shadowRoot ?? undefined;
  if (root && !shadowRoots.has(element)) adopt(element, root);
  return root;
}

function adopt(host: Element, root: ShadowRoot): void {
  shadowRoots.set(host, root);
  handleRoot(root);
}

/** A media event does not leave its shadow root, so each root needs listeners of its own. */
export function watchRoots(handle: typeof handleRoot): void {
  handleRoot = handle;
  handle(window);
}

/** Returns false if the host's shadow root is closed. */
export const adoptOpenRoot = (host: Element): boolean => shadowOf(host) !== undefined;

export function adoptRootOf(child: Element): void {
  const root = child.getRootNode() as ShadowRoot;
  adopt(root.host, root);
}

/**
 * Replaces `instanceof`, which fails for a node that another frame's script was the first to touch.
 */
export function isA<Type extends Node>(
  value: unknown,
  type: abstract new () => Type,
): value is Type {
  if (value instanceof type) return true;
  if (typeof value !== 'object' || !value || value instanceof Node) return false;
  const parent: unknown = Object.getPrototypeOf(value);
  return value.constructor.name === type.name || isA(parent, type);
}

export const currentEvent = (): Event | undefined => (window as { event?: Event }).event;

/**
 * Undefined if only the body has the focus. A frame's element stands for all that is in the frame.
 */
export function focusedElement(): HTMLElement | undefined {
  let focused = document.activeElement;
  for (let inner = focused; inner; inner = shadowOf(inner)?.activeElement ?? null) focused = inner;
  const element = (focused ?? undefined) as HTMLElement | undefined;
  return element === document.body && !element.isContentEditable ? undefined : element;
}

/** The children of its shadow root, if it has one, and its own. */
export function childListsOf(element: Element): HTMLCollection[] {
  // A form's control that is named "children" would hide the property.
  const children = Reflect.get(Element.prototype, 'children', element);
  const shadow = shadowOf(element);
  return shadow ? [shadow.children, children] : [children];
}

export const childrenOf = (element: Element): Element[] =>
  childListsOf(element).flatMap((list) => [...list]);

/** From the element's parent up to the root element. */
export function ancestorsOf(element: Element): Element[] {
  const parent = element.assignedSlot ?? element.parentNode;
  const next = isA(parent, ShadowRoot) ? parent.host : parent;
  return isA(next, Element) ? [next, ...ancestorsOf(next)] : [];
}

/** The document, and the shadow roots that hold the element or an ancestor. */
export function rootsOf(element: Element): Node[] {
  return [...new Set([element, ...ancestorsOf(element)].map((node) => node.getRootNode()))];
}

/** Whether the node is the element, or is shown inside it. */
export function holds(element: Element | null | undefined, node: Node | undefined): boolean {
  const inner = isA(node, Element) ? node : node?.parentElement;
  return !!element && !!inner && (inner === element || ancestorsOf(inner).includes(element));
}

/** Visits every element, and so also finds the shadow roots that the parser made. */
export function findAll(selector: string, root: ParentNode = document): Element[] {
  const found = [...root.querySelectorAll(selector)];
  const addFrom = (host: Element): void => {
    const shadow = shadowOf(host);
    if (shadow) for (const element of findAll(selector, shadow)) found.push(element);
  };
  if (isA(root, Element)) addFrom(root);
  root.querySelectorAll('*').forEach(addFrom);
  return found;
}
