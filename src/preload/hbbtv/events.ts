/**
 * Calls an object's `onType` property with the values, and fires the DOM event that has them as
 * properties. It waits for the running script, so a handler may be set after the call that fires it.
 */
export function emit(element: Element, type: string, values: Record<string, unknown> = {}): void {
  queueMicrotask(() => {
    const handler: unknown = Reflect.get(element, `on${type}`);
    try {
      if (typeof handler === 'function') Reflect.apply(handler, element, Object.values(values));
    } catch (error) {
      reportError(error);
    }
    element.dispatchEvent(Object.assign(new Event(type), values));
  });
}
