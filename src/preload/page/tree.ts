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
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with its `this`
  const { attachShadow } = Element.prototype;
  // A proxy still reads as native code, by which libraries tell the real thing from a polyfill.
  Element.prototype.attachShadow = new Proxy(attachShadow, {
    apply(target, host: Element, [init]: [ShadowRootInit]) {
      const root = target.call(host, init);
      adopt(host, root);
      return root;
    },
  });
}

/**
 * document.open() takes a window's listeners away, and a late write() implies it. A MutationObserver
 * would tell too, but slows down every change of the document.
 */
export function watchRewrites(handle: () => void): void {
  for (const name of ['open', 'write', 'writeln']) {
    const original = Reflect.get(Document.prototype, name) as (...given: unknown[]) => unknown;
    const apply = (target: typeof original, self: unknown, given: unknown[]): unknown => {
      const result = Reflect.apply(target, self, given);
      handle();
      return result;
    };
    Reflect.set(Document.prototype, name, new Proxy(original, { apply }));
  }
}

/** Undefined if that is only the body. A frame's element stands for all that is in it. */
export function focusedElement(): HTMLElement | undefined {
  let focused = document.activeElement;
  for (let inner = focused; inner; inner = shadowOf(inner)?.activeElement ?? null) focused = inner;
  const element = (focused ?? undefined) as HTMLElement | undefined;
  return element === document.body && !element.isContentEditable ? undefined : element;
}

export function childrenOf(element: Element): Element[] {
  return [...(shadowOf(element)?.children ?? []), ...element.children];
}

/** From its parent up to the root element. */
export function ancestorsOf(element: Element): Element[] {
  const parent = element.assignedSlot ?? element.parentNode;
  const next = parent instanceof ShadowRoot ? parent.host : parent;
  return next instanceof Element ? [next, ...ancestorsOf(next)] : [];
}

/** The document and the shadow roots that hold it or an ancestor. */
export function rootsOf(element: Element): Node[] {
  return [...new Set([element, ...ancestorsOf(element)].map((node) => node.getRootNode()))];
}

/** It visits every element, and so also finds the shadow roots that the parser made. */
export function findAll(selector: string, root: ParentNode = document): Element[] {
  const inShadows = [...root.querySelectorAll('*')].flatMap((element) => {
    const shadow = shadowOf(element);
    return shadow ? findAll(selector, shadow) : [];
  });
  return [...root.querySelectorAll(selector), ...inShadows];
}
