// Reads and wraps the properties of the DOM's interfaces.
import {
  apply,
  concat,
  defineProperty,
  forEach,
  get,
  getOwnPropertyDescriptor,
  ownWindow,
  Proxy,
  set,
  setPrototypeOf,
} from './builtins.ts';

export type Realm = typeof ownWindow;

/** Makes the call as the page made it, or with one other argument: the first, by default. */
type Original = (argument?: string, index?: number) => unknown;
/** Replaces a method, a getter or a setter. */
type Wrapper = (
  self: unknown,
  original: Original,
  first: unknown,
  second: unknown,
  third: unknown,
) => unknown;

export function each<Item>(items: readonly Item[], visit: (item: Item) => void): void {
  apply(forEach, items, [visit]);
}

/** Call it only before that window's first script. */
export function prototypeOf(name: keyof Realm, realm = ownWindow): object {
  return get(get(realm, name) as object, 'prototype') as object;
}

/** Captures a getter as it is now, before the page can replace it. */
export function getterOf(owner: object, name: string): (self: unknown) => unknown {
  const getter = get(getOwnPropertyDescriptor(owner, name) as object, 'get') as () => unknown;
  return (self) => apply(getter, self, []);
}

/**
 * Wraps with a Proxy, which still reads as native code. Libraries check that to detect polyfills.
 */
export function wrap(
  owner: object,
  name: string,
  part: 'get' | 'set' | 'value',
  wrapper: Wrapper,
): void {
  const descriptor: object = getOwnPropertyDescriptor(owner, name) ?? {
    __proto__: null,
    value: get(owner, name) as unknown,
    writable: true,
    configurable: true,
  };
  setPrototypeOf(descriptor, null);
  const traps = {
    __proto__: null,
    apply(target: () => unknown, self: unknown, given: unknown[]): unknown {
      const original: Original = (argument, index = 0) => {
        if (argument !== undefined) set(given, index, argument);
        return apply(target, self, given);
      };
      const call = (first: unknown, second: unknown, third: unknown): unknown =>
        wrapper(self, original, first, second, third);
      return apply(call, undefined, given);
    },
  };
  set(descriptor, part, new Proxy(get(descriptor, part) as object, traps));
  defineProperty(owner, name, descriptor);
}

/** Converts an argument to a string as the DOM does. */
export const toText = (value: unknown): string => apply(concat, '', [value as string]);
